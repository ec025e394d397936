// Makes a network of a layer of lines. Their ends are named by two properties, or are wherever the lines end.
import { counted, plain } from '../../base/wording';
import { withCrs } from '../../network/geo/crs';
import type { Network } from '../../network/network';
import type { Input } from '../input/input';
import type { NetworkBuilder } from '../store/builder';
import { describeLookalikes } from '../table/lookalikes';
import { copyValues, placesIn, type Layer, type NodeLayer } from './layer';
import { drawingOf, endId, findEndAttributes } from './line-ends';
import { LineJoiner } from './line-joiner';
import { matchingColumn, withNodes } from './nodes';

const COMPARED_IDS = 1000;

/** `nodes` are layers of the same file, or of `--nodes`. Later ones add to the earlier. */
export function networkOfLines(
  lines: Layer,
  nodes: readonly NodeLayer[],
  builder: NetworkBuilder,
  input: Input,
): Network {
  input.holdsLines = true;
  const drawing = drawingOf(lines);
  const ends = findEndAttributes(
    drawing,
    nodes.some(({ given }) => !given),
    input,
  );
  let named = ends !== undefined;
  for (let line = 0; line < lines.count && named; line++) named = ends!.every((end) => endId(end, line) !== undefined);
  let joinedById = nodes;
  if (ends && named) {
    const others = lines.attributes.filter((attribute) => !ends.includes(attribute));
    for (let line = 0; line < lines.count; line++) {
      const [u, v] = ends.map((end) => builder.ids.ofText(endId(end, line)!));
      copyValues(others, line, builder.edgeAttributes, builder.addEdge(u, v));
    }
    const ids = builder.ids.column();
    const firstIds = Array.from({ length: Math.min(ids.length, COMPARED_IDS) }, (_, v) => ids.get(v));
    builder.warnings.push(...describeLookalikes(firstIds));
    const names = ends.map(({ name }) => plain(name)).join(' and ');
    if (input.options.snap) builder.warnings.push(`did not use --snap, as ${names} name the ends of every line`);
  } else {
    joinedById = new LineJoiner({ ...drawingOf(lines, Infinity), ends }, builder, input).join(nodes);
  }
  let network = withCrs(builder.finish(), lines.crs);
  for (const layer of joinedById) {
    const isWanted = layer.given || (input.options.attach !== undefined && placesIn(layer));
    if (isWanted || network.ids.length === 0 || matchingColumn(layer, network.ids)) {
      network = withNodes(network, layer, input);
    } else {
      const warning = placesIn(layer)
        ? `left out ${counted(layer.count, 'point')}, whose properties lack the ids of the lines' ends`
        : `left out ${counted(layer.count, 'feature')} with no geometry and no ends`;
      network = { ...network, warnings: [...network.warnings, warning] };
    }
  }
  for (const layer of nodes) layer.joined = true;
  return network;
}
