// What a result says about its input.
import { counted } from '../../base/wording';
import { findBlocks } from '../../graph/blocks';
import { buildGraph } from '../../graph/graph';
import { warningsOf } from '../../network/columns';
import { nodeNamer } from '../../network/names';
import type { Problem } from '../../problem/problem';
import { type Result, shapeOf } from '../../problem/result';
import type { Scale } from '../../problem/scale';

const MOST_NAMED = 5;

/** Of the input's own simple graph, without any candidates. */
export function describeInput({ network, graph, blocks: ofAllLinks }: Problem): Result['input'] {
  return shapeOf(network.graph, graph === network.graph ? ofAllLinks : findBlocks(buildGraph(network.graph)));
}

export function warningsAbout(problem: Problem): string[] {
  const {
    network,
    links: { terms, warnings },
  } = problem;
  const fromReader = warningsOf(network, terms.pricing !== 'count' || terms.add !== undefined);
  return [...fromReader, ...warnings, ...warnOfLostDoubles(problem)];
}

export function warnOfRounding(scale: Scale): string {
  const step = `prices are so large or so far apart that they were compared in steps of ${scale.priceOf(1).toPrecision(1)}`;
  return `${step}. An answer that saves a few such steps cannot be ruled out`;
}

/** Two nodes that only parallel links join stay connected when a link fails. With one of those links, they do not. */
function warnOfLostDoubles({ network, graph: { ends }, blocks, spare, links: { exists, terms } }: Problem): string[] {
  if (spare === undefined || terms.survive !== 'nodes') return [];
  const lost = blocks.bridges.filter((edge) => spare[edge] >= 0 && exists?.[spare[edge]] !== 1).sort();
  if (lost.length === 0) return [];
  const name = nodeNamer(network);
  const pairs = Array.from(
    lost.subarray(0, MOST_NAMED),
    (edge) => `${name(ends[2 * edge])} to ${name(ends[2 * edge + 1])}`,
  );
  const list = pairs.join(', ') + (lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : '');
  const subject =
    exists === undefined
      ? counted(lost.length, 'doubled link becomes', 'doubled links become')
      : counted(lost.length, 'link that could be doubled stays', 'links that could be doubled stay');
  return [`${subject} single, so that one link's failure cuts the answer there: ${list}`];
}
