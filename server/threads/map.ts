// What the console shows of a network: the report's figure and facts, and the links for trying failures.
import { assess } from '../../core/output/facts/assessment';
import { detoursOf } from '../../core/output/facts/detours';
import { type Inventory, inventoryOf } from '../../core/output/facts/inventory';
import { succeeds } from '../../core/output/inspection/attributes';
import { assertRenderable } from '../../core/output/render';
import { mostListed, whyNotDrawn } from '../../core/output/report/map/drawable';
import type { Placement } from '../../core/output/report/map/placement';
import { buildScene, placementOf } from '../../core/output/report/map/scene';
import { viewerDataOf } from '../../core/output/report/map/viewer-data';
import { figureOf } from '../../core/output/report/page/figure';
import { storyOf } from '../../core/output/report/story/story';
import { headlineOf, titleOf } from '../../core/output/words/headline';
import type { Result } from '../../core/problem/result';
import type { JobResult } from '../../producer';
import type { AnswerView, MapView } from '../views';

const MOST_PLACEMENTS = 8;

/** A layout takes seconds, and a live map is drawn every few. A job's id hashes its network, so none goes stale. */
const placements = new Map<string, Placement>();

export async function viewOf({ network, solution, candidates }: JobResult, id: string): Promise<AnswerView> {
  const { result } = solution;
  const inventory = inventoryOf(network, solution, candidates);
  const detours = result.stoppedBy === 'running' ? undefined : detoursOf(inventory);
  return {
    result,
    assessment: assess(inventory, mostListed(network)),
    detours,
    map: await mapOf(inventory, { id, result }),
    formats: ['geojson', 'gpkg', 'inp'].filter((format) => succeeds(() => assertRenderable('answer', network, format))),
  };
}

export async function mapOf(inventory: Inventory, job?: { id: string; result: Result }): Promise<MapView> {
  const { network } = inventory;
  const excuse = whyNotDrawn(network);
  if (excuse !== undefined) return { excuse };
  const scene = await buildScene(inventory, job && (await placementFor(job.id, inventory)));
  return {
    figure: figureOf(scene, job ? titleOf(headlineOf(job.result)) : 'As it was read').source,
    viewer: viewerDataOf(scene, job !== undefined),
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
