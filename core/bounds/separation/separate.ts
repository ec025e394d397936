import type { Poll } from '../../graph/pacer';
import type { Random } from '../../graph/random';
import type { Work } from '../../strategy/work';
import type { Model } from '../lp/model';
import { findCuts } from './find-cuts';
import { findParityRows } from './find-parity';
import { findSplits } from './find-splits';
import { buildSupport } from './support';

const TOLERANCE = 0.03;
const PARITY_REACH = 100;
const PARITY_TOLERANCE = 0.1;
/** Nearly all useful rows are small. Larger ones are only looked for when those have gained nothing. */
const NEAR_CUT_REACH = 120;
const NEAR_SPLIT_REACH = 60;
const FAR_SPLIT_REACH = 600;

export interface SeparationOptions {
  /** Whether to look for large rows too. */
  readonly far: boolean;
  /** What share of the usual size a search for small rows reaches. Default 1. */
  readonly reach?: number;
  readonly parity: boolean;
  /** Of more than this, the shortest are taken. */
  readonly mostParityRows?: number;
  /** Cuts and splits that are violated by this much or less are left out. */
  readonly tolerance?: number;
  readonly poll?: Poll;
}

/** Adds rows that x violates. It may be any values from 0 to 1, by column. */
export function* separate(model: Model, x: ArrayLike<number>, options: SeparationOptions, random: Random): Work {
  const { far, reach = 1, parity, mostParityRows, tolerance = TOLERANCE, poll } = options;
  const support = buildSupport(model, x, tolerance, poll);
  yield* findCuts(
    support,
    { reach: far ? model.graph.vertexCount : Math.ceil(reach * NEAR_CUT_REACH), tolerance },
    random,
  );
  const splitLimits = { reach: far ? FAR_SPLIT_REACH : Math.ceil(reach * NEAR_SPLIT_REACH), tolerance };
  if (model.survive === 'nodes') yield* findSplits(support, splitLimits);
  const parityLimits = { reach: PARITY_REACH, tolerance: PARITY_TOLERANCE, most: mostParityRows };
  if (parity) yield* findParityRows(model, x, parityLimits, random);
}
