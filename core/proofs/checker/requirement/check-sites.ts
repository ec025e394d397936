// The checks for a problem with hubs, chosen sites or risks.
import type { Context, Proven } from '../checked-block';
import { Edges } from '../edges';
import { inBlock, integers, list, object, refuse } from '../shape';
import type { CheckedSiteBlock } from '../sites/site-block';
import { checkSiteWitness } from '../sites/site-witness';
import { boundFromWitness, degreeBound } from '../witness';
import { describeFault } from './faults';
import { readAnswer } from './named-links';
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
