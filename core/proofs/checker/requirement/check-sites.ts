// The checks for a problem with hubs, chosen sites or risks.
import type { Answer } from '../../../problem/answer';
import type { Links } from '../../../problem/links';
import type { Context, Proven } from '../checked-block';
import { Edges } from '../edges';
import { inBlock, integer, integers, list, MAX_INTEGER, object, refuse } from '../shape';
import type { CheckedSiteBlock } from '../sites/site-block';
import { checkSiteWitness } from '../sites/site-witness';
import { boundFromWitness, degreeBound } from '../witness';
import { describeFault } from './faults';
import { inRingForm } from './ring-form';
import { SiteBlocks } from './site-blocks';
import { WholeNetwork } from './whole';

export function checkSites({ network, certificate, links, steps, vertexAt }: Context): Proven {
  list(certificate.bridges, 'with sites, bridges', 0);
  const answer = readAnswer(links, certificate.links, vertexAt);
  const whole = new WholeNetwork(links, answer, vertexAt);
  const fault = describeFault(network, whole);
  if (fault !== undefined) refuse(`its answer is not valid: ${fault}`);

  const blocks = new SiteBlocks(whole, steps);
  let bound = blocks.costOfBridges();
  for (const [index, entry] of list(certificate.blocks, 'blocks').entries()) {
    bound += inBlock(index, () => {
      const { vertices, witness } = object(entry, 'a block', ['vertices', 'witness']);
      const places = integers(vertices, 'vertices', -1, vertexAt.length - 1);
      const block = blocks.take(places.map((place) => (place < 0 ? whole.graph.root : vertexAt[place])));
      return boundOf(block, places[0] < 0, witness);
    });
  }
  return { answer, bound };
}

/** A link is named by its two ends and by how many links between them come before it. Any further one is a new pair. */
function readAnswer(links: Links, value: unknown, vertexAt: Int32Array): Answer {
  const { vertexCount, ends, linkOf, isLink, exists, anyPair } = links;
  const names = integers(value, 'links', 0, MAX_INTEGER);
  if (names.length % 3 !== 0) refuse('links: expected three numbers for each');
  const triples = Int32Array.from(names, (name, i) =>
    i % 3 === 2 ? (i - 2) / 3 : vertexAt[integer(name, 'an end of a link', 0, vertexCount - 1)],
  );
  const named = new Edges(vertexCount, triples);
  // By the first place of each pair: the rows of its links.
  const rowsAt: number[][] = [];
  for (let row = 0; 2 * row < ends.length; row++) {
    const place = linkOf(row) === row ? named.find(ends[2 * row], ends[2 * row + 1]) : -1;
    if (place >= 0) (rowsAt[place] ??= []).push(row);
  }
  const rows = new Uint8Array(ends.length / 2);
  const pairs: number[] = [];
  const hasPair = new Uint8Array(names.length / 3);
  for (let i = 0; i < names.length; i += 3) {
    const [u, v, before] = [triples[i], triples[i + 1], names[i + 2]];
    const place = named.find(u, v);
    const listed = rowsAt[place] ?? [];
    const row = listed[before];
    if (row !== undefined && isLink(row) && exists?.[row] !== 1 && rows[row]++ === 0) continue;
    const isPair = before === listed.length && u !== v && !listed.some(isLink) && hasPair[place]++ === 0;
    if (!isPair || !anyPair || anyPair.prices.distance(u, v) === Infinity)
      refuse(`link ${i / 3} is not one that may be built, or is listed twice`);
    pairs.push(u, v);
  }
  return { rows, pairs: Int32Array.from(pairs) };
}

function boundOf(block: CheckedSiteBlock, hasOwnRoot: boolean, witness: unknown): number {
  const edges = Edges.between(block.vertexCount, block.ends);
  const costs = Float64Array.from(edges.inputEdge, (e) => block.costs[e]);
  // The top has as many edges as the site that needs the most.
  const degrees = Uint8Array.from(block.ways);
  degrees[0] = degrees.reduce((most, need) => Math.max(most, need));
  const ofDegrees = degreeBound({ edges, costs, pairs: block.pairs }, degrees);
  if (Object(witness).kind === 'sites') return Math.max(ofDegrees, checkSiteWitness(block, witness));
  const ringForm = inRingForm(block, hasOwnRoot);
  if (ringForm === undefined)
    return witness === undefined ? ofDegrees : refuse('its witness needs every vertex to be protected');
  return Math.max(ofDegrees, degreeBound(ringForm), witness === undefined ? 0 : boundFromWitness(ringForm, witness));
}
