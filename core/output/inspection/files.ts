// Every weak point of an inspection, as a table, a workbook or a layer for a GIS.
import type { Content } from '../../formats/files';
import { geometriesOf } from '../../formats/geojson/write';
import { writeWorkbook } from '../../formats/workbook/write';
import { asMultigraph } from '../../formats/write';
import { hasSiteGoal } from '../../problem/goal/roles';
import { listSites } from '../facts/sites';
import { damageOf, pointNamer, type WeakPoint, weakPointsOf, worstOf } from '../facts/weak-points';
import { csvOf, sitesSheet, weakPointsSheet } from '../sheets';
import { reviewLead } from '../words/review';
import type { Review } from './inspect';

export const REVIEW_FORMATS = ['csv', 'xlsx', 'geojson'];
const COLUMNS = ['kind', 'name', 'id', 'source', 'target', 'link', 'cutsOff', 'weight', 'lastLink'] as const;

type Fields = Record<(typeof COLUMNS)[number], string | number | boolean | undefined>;

export function renderWeakPoints(review: Review, format: string): Content {
  if (format === 'geojson') return featuresOf(review);
  if (format === 'xlsx') return workbookOf(review);
  const { worst } = weakPointsOf(review.inventory, Infinity);
  return csvOf(COLUMNS, worst.map(fieldsOf));
}

function fieldsOf({ ids, ...point }: WeakPoint): Fields {
  const [id, source, target] = point.kind === 'link' ? [undefined, ...ids] : ids;
  return { link: undefined, lastLink: undefined, ...point, id, source, target };
}

function workbookOf({ inspection, inventory }: Review): Content {
  const { goal } = inventory;
  const { title, sentences } = reviewLead(inspection, goal);
  const rows = [[title], ...[...sentences, ...inspection.warnings].map((text) => [text])];
  return writeWorkbook([
    weakPointsSheet('Weak points', weakPointsOf(inventory, Infinity), goal),
    ...(hasSiteGoal(goal) ? [sitesSheet(listSites(inventory, Infinity), goal)] : []),
    { name: 'Summary', header: [inspection.name], rows },
  ]);
}

/** A node is a point, a link a line, and a risk all its links together. */
function* featuresOf({ inventory }: Review): Iterable<string> {
  const damage = damageOf(inventory);
  const [geometries, pointOf] = [geometriesOf(asMultigraph(inventory.network)), pointNamer(inventory, damage)];
  const geometryOf = (failure: number): string => {
    if (failure < damage.firstEdge) return geometries.ofVertex(failure);
    const risk = inventory.requirement.risks?.[failure - damage.firstRisk];
    return geometries.ofRows(risk?.edges.filter((row) => damage.graph.mask[row]) ?? [failure - damage.firstEdge]);
  };
  yield `${geometries.opening} "features": [`;
  for (const [place, failure] of worstOf(inventory, damage).entries()) {
    const properties = JSON.stringify(fieldsOf(pointOf(failure)), [...COLUMNS]);
    yield `${place > 0 ? ',' : ''}\n{"type": "Feature", "properties": ${properties}, "geometry": ${geometryOf(failure)}}`;
  }
  yield '\n]}\n';
}
