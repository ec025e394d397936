// What the console shows of a network: the report's figure and facts, and the links for trying failures.
import { EXISTING } from '../../core/network/design';
import type { Network } from '../../core/network/network';
import { storyOf } from '../../core/output/report/story/story';
import { assess } from '../../core/output/facts/assessment';
import { detoursOf } from '../../core/output/facts/detours';
import { type Inventory, inventoryOf, isInAnswer } from '../../core/output/facts/inventory';
import { tooLargeToDraw } from '../../core/output/report/map/drawable';
import type { Placement } from '../../core/output/report/map/placement';
import { buildScene, placementOf } from '../../core/output/report/map/scene';
import { figureOf, viewerDataOf } from '../../core/output/report/page/figure';
import { headline } from '../../core/output/words/findings';
import type { Result } from '../../core/problem/result';
import type { JobResult } from '../../producer';
import type { AnswerView, MapView } from '../views';

const MOST_NAMED = 100;
const MOST_PLACEMENTS = 8;

/** A layout takes seconds, and a live map is drawn every few. A job's id hashes its network, so none goes stale. */
const placements = new Map<string, Placement>();

export async function viewOf({ network, solution, candidates }: JobResult, id: string): Promise<AnswerView> {
  const { result } = solution;
  const inventory = inventoryOf(network, solution, candidates);
  const detours = result.stoppedBy === 'running' ? undefined : detoursOf(inventory);
  return { result, assessment: assess(inventory, MOST_NAMED), detours, map: await mapOf(inventory, { id, result }) };
}

/** Nothing is kept or dropped yet, so every link is drawn as one that exists. */
export function previewOf(network: Network): Promise<MapView> {
  const inventory = inventoryOf(network);
  return mapOf({ ...inventory, fates: inventory.fates.map(() => EXISTING) });
}

async function mapOf(inventory: Inventory, job?: { id: string; result: Result }): Promise<MapView> {
  const { network, fates, firstNew } = inventory;
  const excuse = network.graph.vertexCount === 0 ? 'There are no nodes to draw.' : tooLargeToDraw(network);
  if (excuse !== undefined) return { excuse };
  const scene = await buildScene(inventory, job && (await placementFor(job.id, inventory)));
  const viewer = viewerDataOf(scene);
  const places = new Map(viewer.nodes.map((spot, place) => [spot, place]));
  const placeOf = (v: number): number => places.get(scene.spots[v])!;
  // Where some links exist, the input's others are only on offer.
  const someExist = fates.includes(EXISTING);
  const wasThere = (row: number): boolean => (someExist ? fates[row] === EXISTING : row < firstNew);
  const rows = [...inventory.links].filter((row) => wasThere(row) || isInAnswer(fates[row]));
  return {
    figure: figureOf(scene, job ? headline(job.result) : 'As it was read').source,
    viewer,
    ends: rows.flatMap((row) => [0, 1].map((side) => placeOf(inventory.ends[2 * row + side]))),
    routes: scene.linkKinds.flatMap((_, link) => {
      const path = scene.ownPath(link);
      const [u, v] = scene.graph.ends.subarray(2 * link, 2 * link + 2);
      return path === undefined ? [] : [{ link: [placeOf(u), placeOf(v)] as const, path }];
    }),
    before: rows.map((row) => Number(wasThere(row))),
    after: job && rows.map((row) => Number(isInAnswer(fates[row]))),
    ears: job && storyOf(network, job.result, scene),
  };
}

async function placementFor(id: string, inventory: Inventory): Promise<Placement> {
  const placement = placements.get(id) ?? (await placementOf(inventory));
  placements.delete(id);
  placements.set(id, placement);
  if (placements.size > MOST_PLACEMENTS) placements.delete(placements.keys().next().value!);
  return placement;
}
