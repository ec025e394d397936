// The checks for a problem in which every node is protected. Ears show at once that the answer is valid, and what the blocks are.
import { graphOfLinks } from '../../../problem/goal/links';
import { spanningPairs } from '../../../problem/spanning-pairs';
import type { CheckedBlock, Context, Proven } from '../checked-block';
import { Edges } from '../edges';
import { inBlock, integers, list, object, optionalList, refuse } from '../shape';
import { MOST_STEPS } from '../steps';
import { boundFromWitness, degreeBound } from '../witness';
import { BlockForest } from './block-forest';
import { applyDeletions, checkEars } from './ears';
import { LinksByPair } from './links-by-pair';

interface BlockContext extends Context {
  readonly byPair: LinksByPair;
  readonly forest: BlockForest;
}

export function checkBlocks(given: Context): Proven {
  const { network, certificate, links, placeOf } = given;
  if (certificate.links !== undefined) refuse('only a certificate for sites lists links');
  const bridgeEnds = integers(certificate.bridges, 'bridges', 0, links.vertexCount - 1);
  const blocks = list(certificate.blocks, 'blocks');
  const built = links.anyPair === undefined ? [] : pairsThatMatter(given, bridgeEnds, blocks);
  const byPair = new LinksByPair(links, placeOf, built, links.ends.length + built.length === network.graph.ends.length);
  const context = { ...given, byPair, forest: new BlockForest(byPair.pairs) };

  let bound = checkBridges(bridgeEnds, context);
  for (const [index, block] of blocks.entries()) bound += inBlock(index, () => checkBlock(block, context));
  const leftOut = byPair.pairs.head.length - context.forest.edgesTaken;
  if (leftOut > 0) refuse(`${leftOut} of the input's edges lie in no block and are no bridge`);
  return { answer: byPair.answer(), bound };
}

/** Where any pair may be joined: the answer's, and some that stand for all others. As the input's vertices, two for each. */
function pairsThatMatter({ links, vertexAt }: Context, bridgeEnds: number[], blocks: unknown[]): number[] {
  const inEars = blocks.flatMap((block) => {
    const { vertices, ears } = Object(block) as Record<string, unknown>;
    const members = integers(vertices, "a block's vertices", 0, vertexAt.length - 1);
    return list(ears, 'ears').flatMap((entry) => {
      const ear = integers(entry, 'an ear', 0, members.length - 1).map((v) => members[v]);
      return ear.flatMap((v, i) => (i === 0 ? [] : [ear[i - 1], v]));
    });
  });
  if (bridgeEnds.length % 2 !== 0) refuse('bridges must have two ends each');
  const spanning = spanningPairs(graphOfLinks(links, new Int32Array(0)), links.anyPair!);
  return [...inEars.concat(bridgeEnds).map((place) => vertexAt[place]), ...spanning];
}

/** Returns their cost, which every answer has. */
function checkBridges(ends: number[], { links, byPair, forest, steps }: BlockContext): number {
  const most = links.requirement.survive === 'nodes' ? 1 : 2;
  let cost = 0;
  for (let i = 0; i < ends.length; i += 2) {
    const inside = forest.take(ends.slice(i, i + 2));
    if (inside.length === 0) refuse(`bridge ${i / 2} is not an edge of the input`);
    for (let which = 0; byPair.keep(inside[2], most); which++) cost += steps.within(byPair.price(inside[2], which)!);
  }
  return cost;
}

/** Returns the block's proven bound. */
function checkBlock(entry: unknown, context: BlockContext): number {
  const { links, byPair, forest } = context;
  const block = object(entry, 'a block', ['vertices', 'ears', 'deletions', 'witness']);
  const vertices = integers(block.vertices, 'vertices', 0, forest.input.vertexCount - 1);
  const n = vertices.length;
  if (n < 3) refuse('a block has three vertices or more');
  const survive = links.requirement.survive === 'links' ? 'links' : 'nodes';
  const countsLinks = links.prices === undefined && survive === 'nodes';
  const deletions = optionalList(block.deletions, 'deletions');
  if (deletions.length > 0 && !countsLinks) refuse('deletions hold only for counted links and failures of nodes');
  const reduced = applyDeletions(new Edges(n, forest.take(vertices)), deletions);
  checkEars(reduced, block.ears, survive === 'nodes', (pair) => byPair.keep(pair, survive === 'nodes' ? 1 : 2));
  const checked: CheckedBlock = countsLinks
    ? { edges: reduced, survive }
    : withCosts(reduced, vertices, survive, context);
  const ofWitness =
    block.witness === undefined ? 0 : boundFromWitness(checked, block.witness, context.certificate.version);
  return Math.max(degreeBound(checked), ofWitness);
}

/** No answer gains by more than a pair's cheapest link, or against link failures its cheapest two. */
function withCosts(
  pairs: Edges,
  vertices: number[],
  survive: CheckedBlock['survive'],
  context: BlockContext,
): CheckedBlock {
  const {
    links: { anyPair },
    byPair,
    steps,
    vertexAt,
  } = context;
  const triples = new Int32Array(6 * pairs.head.length);
  let length = 0;
  pairs.forEach((u, v, place) => {
    for (let which = survive === 'links' ? 1 : 0; which >= 0; which--) {
      if (byPair.price(pairs.inputEdge[place], which) === undefined) continue;
      triples[length++] = u;
      triples[length++] = v;
      triples[length++] = 2 * pairs.inputEdge[place] + which;
    }
  });
  const edges = new Edges(pairs.vertexCount, triples.subarray(0, length));
  const costs = Float64Array.from(edges.inputEdge, (link) => steps.within(byPair.price(link >> 1, link & 1)!));
  if (anyPair === undefined) return { edges, costs, survive };
  const { distance, space } = steps.among(
    anyPair.prices,
    vertices.map((v) => vertexAt[v]),
  );
  return { edges, costs, survive, pairs: { distance: (u, v) => Math.min(MOST_STEPS, distance(u, v)), space } };
}
