// Jobs side by side, with the links that differ on one map.
import { whyNotDrawn } from '../../core/output/report/map/drawable';
import { buildScene } from '../../core/output/report/map/scene';
import { viewerDataOf } from '../../core/output/report/map/viewer-data';
import { figureOf } from '../../core/output/report/page/figure';
import type { Producer } from '../../producer';
import { compare } from '../../producer/compare';
import { viewOfJob } from '../errors';
import type { ComparisonView } from '../views';
import type { ComparisonTask } from './protocol';

export async function comparisonOf(producer: Producer, { ids, limit, map }: ComparisonTask): Promise<ComparisonView> {
  const { comparison: found, differences } = await compare(producer, ids, limit);
  const comparison = { ...found, jobs: found.jobs.map(viewOfJob) };
  if (!map) return comparison;
  const { union, rows } = differences;
  const excuse = whyNotDrawn(union.network);
  if (excuse !== undefined) return { ...comparison, map: { excuse } };
  const scene = await buildScene(union);
  const drawnAs = new Map(Array.from(scene.rows, (row, link) => [row, link]));
  const links = comparison.links.map((link, i) => ({
    ...link,
    ends: [union.ends[2 * rows[i]], union.ends[2 * rows[i] + 1]] as const,
    path: drawnAs.has(rows[i]) ? scene.curve(drawnAs.get(rows[i])!) : undefined,
  }));
  const figure = figureOf(scene, 'The links in which the answers differ').source;
  return { ...comparison, links, map: { figure, viewer: viewerDataOf(scene, false) } };
}
