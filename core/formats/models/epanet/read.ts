// EPANET's .inp: pipes, pumps and valves are links, and reservoirs and tanks are hubs.
import type { Network } from '../../../network/network';
import type { Parser } from '../../format';
import type { Input } from '../../input/input';
import { LeftOut, lineString, modelBuilder, modelParser, rounded, setValues } from '../model';
import { DROPPED_TAG, type Original } from './original';
import { parseWaterModel, pointsOf, type WaterModel } from './parse';

function read(text: string, input: Input): Network {
  const model = parseWaterModel(text, input);
  const { nodes, links, flowUnit, lengthUnit, mapUnit } = model;
  const builder = modelBuilder(input);
  builder.warnings.push(...checkWhole(model, text, input));
  for (const [id, { type, elevation, demand, point, tag }] of nodes) {
    const flows = { demand: rounded(Math.max(0, demand)), inflow: demand < 0 ? rounded(-demand) : undefined };
    setValues(builder.vertexAttributes, builder.declare(id), {
      type,
      elevation,
      ...flows,
      x: point?.[0],
      y: point?.[1],
      tag,
    });
  }
  const leftOut = new LeftOut();
  for (const [id, link] of links) {
    const { type, ends, line, diameter, roughness, status, tag } = link;
    if (tag === DROPPED_TAG && status === 'closed') {
      leftOut.add(type);
      continue;
    }
    const row = builder.addEdge(builder.mention(ends[0]), builder.mention(ends[1]), line);
    const length = type === 'pipe' ? link.length : 0;
    const geometry = link.vertices.length > 0 ? lineString(pointsOf(link, nodes)) : undefined;
    setValues(builder.edgeAttributes, row, { id, type, length, diameter, roughness, status, tag, geometry });
  }
  builder.warnings.push(...leftOut.warnings);
  const crs = mapUnit === 'degrees' ? 'degrees' : 'plane';
  setValues(builder.graphAttributes, 0, { crs, flow_unit: flowUnit, length_unit: lengthUnit });
  builder.dialect = { own: { epanet: { text, nodes: nodes.size, rows: builder.edgeCount } satisfies Original } };
  const sources = new Set(Array.from(nodes.values(), ({ type }) => type).filter((type) => type !== 'junction'));
  if (sources.size === 0) builder.warnings.push('the model has no reservoir or tank, so it has no hubs');
  const hubs = sources.size > 0 && { hubs: `type=${[...sources].join(',')}` };
  return { ...builder.finish(), defaults: { ...hubs, weight: 'demand' } };
}

/** EPANET writes [END], but does not ask for it. A file without it has to look whole in every other way. */
function checkWhole({ nodes, links, lastLines }: WaterModel, text: string, input: Input): string[] {
  if (lastLines.has('END')) {
    if (nodes.size > 0) return [];
    throw input.malformed('this EPANET model has no junctions, reservoirs or tanks.', 0);
  }
  const linked = new Set(Array.from(links.values(), ({ ends }) => ends).flat());
  const placed = [...nodes.values()].filter(({ point }) => point).length;
  const isMapWhole = !lastLines.has('COORDINATES') || placed === nodes.size;
  if (lastLines.has('OPTIONS') && linked.size === nodes.size && links.size > 0 && isMapWhole && /[\r\n]$/.test(text)) {
    return ['the model does not close with [END]: check that the file is whole'];
  }
  throw input.malformed(
    'the model does not close with [END], so it may be truncated. If it is whole, add that line.',
    0,
  );
}

export function open(input: Input): Parser {
  return modelParser(input, (text) => read(text, input));
}
