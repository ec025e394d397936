import { BiconnectError } from '../../base/errors';
import type { Lemma, LemmaCase } from '../../base/events';
import { listAt, listCount } from '../../graph/int-list';
import type { Network } from '../../network/network';
import type { Solution } from '../../problem/result';
import { agreesWith, rerunPaper, type Trace } from './rerun';

/** A block's first ears, or one application of a lemma to them. An ear lists its vertices' ids from end to end. */
export type TraceLine =
  | { block: number; ears: string[][] }
  | { block: number; lemma: Lemma; case: LemmaCase; gain: number; before: string[][]; after: string[][] };

/** The lines of `--trace`. It takes as long as the paper's stage did, and throws if that did not run. */
export function tracePaper(network: Network, solution: Solution): Iterable<TraceLine> {
  const { name, graph } = network;
  const refusal = (cause: string): Error => new BiconnectError('invalid-option', `${name}: ${cause}.`);
  if (graph === undefined || 2 * solution?.keptEdges?.length !== graph.ends.length) {
    throw refusal('a trace takes a network, and the solution that solve gave for it');
  }
  const { paper } = solution.result;
  if (paper === undefined) {
    throw refusal(
      "there is no trace, since the paper's algorithm did not run. It runs where links are counted, " +
        'none exists yet, and the answer must survive the failure of a node',
    );
  }
  const trace = rerunPaper(network);
  if (agreesWith(trace, paper)) return linesOf(trace, network);
  throw refusal(
    'this answer came from other ears, so it is of another network or another version of biconnect. ' +
      'Solve it again for a trace, in a queue with --force',
  );
}

/** As JSON Lines. */
export function traceText(network: Network, solution: Solution): Iterable<string> {
  return asText(tracePaper(network, solution));
}

function* asText(lines: Iterable<TraceLine>): Generator<string> {
  for (const line of lines) yield `${JSON.stringify(line)}\n`;
}

function* linesOf({ blocks }: Trace, { ids }: Network): Generator<TraceLine> {
  for (const [block, { vertices, ears, steps }] of blocks.entries()) {
    const named = (ear: Int32Array): string[] => Array.from(ear, (v) => ids.get(vertices[v]));
    yield { block, ears: Array.from({ length: listCount(ears) }, (_, ear) => named(listAt(ears, ear))) };
    for (const { lemma, case: applied, gain, before, after } of steps) {
      yield { block, lemma, case: applied, gain, before: before.map(named), after: after.map(named) };
    }
  }
}
