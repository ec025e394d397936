// The model as it came, with the new pipes added and the dropped links closed, so that its hydraulics can be checked.
import { findEdgeAttribute } from '../../../network/columns';
import { routesOf, type Routes } from '../../../network/geo/routes';
import type { Network } from '../../../network/network';
import { numberReader } from '../../../network/numbers';
import { LINE_BREAK } from '../../input/head';
import { Input } from '../../input/input';
import { agrees, drawnLength, scaleOf, type Point } from '../model';
import { DROPPED_TAG, originalOf } from './original';
import { measuredPipes, METRES, parseWaterModel, pointsOf, type WaterLink, type WaterModel } from './parse';

const ADDED_TAG = 'biconnect-added';
/** Of a pipe in fair condition, for each formula of head loss. */
const ROUGHNESS: Record<string, number> = { 'H-W': 130, 'D-W': 0.1, 'C-M': 0.011 };

type Size = Pick<WaterLink, 'length' | 'diameter' | 'roughness'>;

export function write(network: Network, rows: Int32Array): string {
  const original = originalOf(network);
  const model = parseWaterModel(original.text, new Input(network.name, {}));
  const lines = original.text.split(LINE_BREAK);
  const added = { PIPES: [] as string[], STATUS: [] as string[], TAGS: [] as string[], VERTICES: [] as string[] };

  const ownIds = findEdgeAttribute(network, 'id');
  const kept = new Set(Array.from(rows, (row) => (row < original.rows ? ownIds?.get(row) : undefined)));
  for (const [id, { status, line, tag }] of model.links) {
    if (kept.has(id) || tag === DROPPED_TAG) continue;
    // EPANET lets nothing set the status of a check valve.
    if (status === 'cv') lines[line - 1] = lines[line - 1].replace(/\bcv(?=\s*(;|$))/i, 'Closed');
    else added.STATUS.push(entry(id, 'Closed'));
    added.TAGS.push(entry('LINK', id, DROPPED_TAG));
  }

  const designer = new PipeDesigner(network, model);
  let number = 0;
  for (const row of rows.filter((row) => row >= original.rows)) {
    while (model.links.has(`new-${++number}`));
    const id = `new-${number}`;
    const { ends, vertices, length, diameter, roughness } = designer.pipeFor(row);
    added.PIPES.push(`${entry(id, ...ends, length!, diameter!, roughness!, 0, 'Open')}\t;added by biconnect`);
    added.TAGS.push(entry('LINK', id, ADDED_TAG));
    for (const point of vertices) added.VERTICES.push(entry(id, ...point));
  }
  return withEntries(lines, added, model).join(LINE_BREAK.exec(original.text)?.[0] ?? '\n');
}

function entry(...words: (string | number)[]): string {
  return ` ${words
    .map((word) => (/\s/.test(String(word)) ? `"${word}"` : String(word)).padEnd(12))
    .join('\t')
    .trimEnd()}`;
}

/** Entries go to the end of their section. But EPANET must meet a link before anything that names it. */
function withEntries(lines: string[], added: Record<string, string[]>, { lastLines }: WaterModel): string[] {
  const end = (lastLines.get('END') ?? lines.length) - 1;
  const lastLink = Math.max(
    lastLines.get('PIPES') ?? end,
    ...['PUMPS', 'VALVES'].map((name) => lastLines.get(name) ?? 0),
  );
  const after = new Map<number, string[]>();
  for (const [section, entries] of Object.entries(added).filter(([, { length }]) => length > 0)) {
    const last = lastLines.get(section) ?? -1;
    if (last > lastLink || (last > 0 && section === 'PIPES')) after.set(last, [...entries, ...(after.get(last) ?? [])]);
    else after.set(end, [...(after.get(end) ?? []), `[${section}]`, ...entries, '']);
  }
  return lines.flatMap((line, i) => [line, ...(after.get(i + 1) ?? [])]);
}

/** Gives a new pipe the size that its candidate states, or else that of its neighbours. */
class PipeDesigner {
  private readonly widestAt = new Map<string, WaterLink>();
  private readonly typical: Size;
  private readonly scale: number;
  private readonly routes: Routes | undefined;
  private readonly stated: (((row: number) => number) | undefined)[];

  constructor(
    private readonly network: Network,
    private readonly model: WaterModel,
  ) {
    const pipes = [...model.links.values()].filter(({ roughness }) => roughness !== undefined).sort(byDiameter);
    for (const pipe of pipes) for (const end of pipe.ends) this.widestAt.set(end, pipe);
    const usual = { length: 100, diameter: model.lengthUnit === 'm' ? 300 : 12, roughness: ROUGHNESS[model.headloss] };
    this.typical = pipes[pipes.length >> 1] ?? usual;
    this.scale = lengthPerMapUnit(model);
    this.routes = routesOf(network);
    this.stated = ['length', 'diameter', 'roughness'].map((name) => {
      const attribute = findEdgeAttribute(network, name);
      return attribute && numberReader(network, attribute, 'rows');
    });
  }

  pipeFor(row: number): Pick<WaterLink, 'ends' | 'vertices'> & Size {
    const { network, model } = this;
    const ends = [0, 1].map((side) => network.ids.get(network.graph.ends[2 * row + side])) as [string, string];
    const vertices = this.verticesOf(row, model.nodes.get(ends[0])?.point);
    const drawn = this.scale * drawnLength(pointsOf({ ends, vertices }, model.nodes), model.mapUnit === 'degrees');
    // Each end offers its widest pipe, and the narrower of the two limits the flow.
    const like = ends.flatMap((end) => this.widestAt.get(end) ?? []).sort(byDiameter)[0] ?? this.typical;
    const [length, diameter, roughness] = this.stated.map((read) => read?.(row));
    return {
      ends,
      vertices,
      length: length || Number(drawn.toPrecision(6)) || like.length,
      diameter: diameter || like.diameter,
      roughness: roughness || like.roughness,
    };
  }

  /** The inner points of a candidate's route, which may be drawn from either end. */
  private verticesOf(row: number, start: Point | undefined): Point[] {
    const values = (this.routes?.get(row) ?? []).flatMap((line) => [...line]);
    const points = Array.from({ length: values.length / 2 }, (_, i): Point => [values[2 * i], values[2 * i + 1]]);
    if (!start || points.length < 3) return [];
    const isReversed = drawnLength([start, points.at(-1)!], false) < drawnLength([start, points[0]], false);
    return (isReversed ? points.reverse() : points).slice(1, -1);
  }
}

function byDiameter(a: WaterLink, b: WaterLink): number {
  return a.diameter! - b.diameter!;
}

/** By the map's own unit, unless the pipes' lengths contradict it. NaN if nothing tells. */
function lengthPerMapUnit(model: WaterModel): number {
  const { mapUnit, lengthUnit } = model;
  const measured = scaleOf(measuredPipes(model), mapUnit === 'degrees');
  const declared = (mapUnit === 'degrees' ? 1000 : mapUnit ? METRES[mapUnit] : NaN) / METRES[lengthUnit];
  return Number.isNaN(measured) || agrees(measured, declared) ? declared : measured;
}
