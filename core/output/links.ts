// An answer's links for the library's users: parallel and new ones too, which a mask of edges cannot tell.
import type { Writable } from 'node:stream';
import { BiconnectError } from '../base/errors';
import { writeToStream, writeWhole } from '../formats/files';
import { FATES } from '../network/design';
import type { Network } from '../network/network';
import type { Solution } from '../problem/result';
import { costOfRow, inventoryOf, withRoles } from './facts/inventory';
import { damageOf } from './facts/weak-points';
import { listFormat, type LinkList } from './kinds';
import { renderOutput } from './render';

export interface Link {
  /** The ids of its ends. */
  source: string;
  target: string;
  /** 0 if it exists, and otherwise 1 where links are counted. */
  cost: number;
  /** A chosen link is `added` where others exist, and otherwise `kept`. */
  fate: (typeof FATES)[number];
  /** Whether its failure cuts the answer apart or, with hubs, cuts a site off. */
  bridge: boolean;
  /** Of a new link in a plan with hubs: its step in the build order, from 1. */
  step?: number;
}

export interface WriteLinksOptions {
  /** Those of `-o`, `--dropped`, `--added` or `--links`. Default `answer`. */
  which?: 'answer' | 'dropped' | 'added' | 'all';
  /** A format's name. Default: by the path's extension. */
  format?: string;
  /** What `add` was, if it was a network. New links then keep their attributes. */
  candidates?: Network;
}

const LISTS = new Map<unknown, LinkList>([
  ['answer', 'answer'],
  ['dropped', 'dropped'],
  ['added', 'added'],
  ['all', 'links'],
]);

/** Every link of a solution or a verdict: the input's in its order, then the new ones. */
export function listLinks(network: Network, answer: Pick<Solution, 'keptEdges' | 'design'>): Link[] {
  const { result, ...design }: Pick<Solution, 'keptEdges'> & Partial<Solution> = demandAnswer(network, answer);
  // No single link's failure depends on the risks, which would need the candidates.
  const inventory = withRoles(inventoryOf(network, design), { hubs: 'none', ...result?.problem, risk: undefined });
  const { ends, fates, stepOfLink } = inventory;
  const { ofEdge } = damageOf(inventory);
  return Array.from(inventory.links, (row) => ({
    source: network.ids.get(ends[2 * row]),
    target: network.ids.get(ends[2 * row + 1]),
    cost: costOfRow(inventory, row),
    fate: FATES[fates[row]],
    bridge: ofEdge[row] > 0,
    ...(stepOfLink && stepOfLink[row] > 0 && { step: stepOfLink[row] }),
  }));
}

/** Writes what the command line does. A stream is left open. */
export async function writeLinks(
  network: Network,
  solution: Solution,
  target: string | Writable,
  { which = 'answer', format, candidates }: WriteLinksOptions = {},
): Promise<void> {
  const kind = LISTS.get(which);
  if (kind === undefined) throw new BiconnectError('invalid-option', 'which must be answer, dropped, added or all.');
  const chosen = listFormat(kind, typeof target === 'string' ? target : undefined, format);
  const content = await renderOutput(kind, { network, solution: demandAnswer(network, solution), candidates }, chosen);
  await (typeof target === 'string' ? writeWhole(target, content) : writeToStream(target, content));
}

function demandAnswer<Answer extends Pick<Solution, 'keptEdges'>>({ name, graph }: Network, answer: Answer): Answer {
  if (2 * answer?.keptEdges?.length === graph.ends.length) return answer;
  throw new BiconnectError('invalid-option', `${name}: the answer is not one of this network.`);
}
