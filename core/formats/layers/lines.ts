// Makes a network of a layer of lines. Their ends are named by two properties, or are wherever the lines end.
import type { Network } from '../../network/network';
import { routesIn } from '../../network/geo/routes';
import { counted, plain } from '../../wording';
import type { Input } from '../input/input';
import type { NetworkBuilder } from '../store/builder';
import { copyValues, withCrs, type Layer, type NodeLayer } from './layer';
import { endId, findEndAttributes } from './line-ends';
import { LineJoiner } from './line-joiner';
import { matchingColumn, withNodes } from './nodes';

/** `nodes` are layers of the same file, or of `--nodes`. Later ones add to the earlier. */
export function networkOfLines(
  lines: Layer, nodes: readonly NodeLayer[], builder: NetworkBuilder, input: Input,
): Network {
  const routes = routesIn(lines.attributes, lines.count);
  const tips = new Float64Array(4 * lines.count).fill(NaN);
  for (let line = 0; line < lines.count; line++) {
    const parts = routes?.get(line);
    if (parts) tips.set([parts[0][0], parts[0][1], ...parts.at(-1)!.subarray(-2)], 4 * line);
  }
  const ends = findEndAttributes(lines, tips, input);
  let named = ends !== undefined;
  for (let line = 0; line < lines.count && named; line++) named = ends!.every((end) => endId(end, line) !== undefined);
  let joinedById = nodes;
  if (ends && named) {
    const others = lines.attributes.filter((attribute) => !ends.includes(attribute));
    for (let line = 0; line < lines.count; line++) {
      const [u, v] = ends.map((end) => builder.ids.ofText(endId(end, line)!));
      copyValues(others, line, builder.edgeAttributes, builder.addEdge(u, v));
    }
    const names = ends.map(({ name }) => plain(name)).join(' and ');
    if (input.options.snap) builder.warnings.push(`did not use --snap, as ${names} name the ends of every line`);
  } else {
    joinedById = new LineJoiner({ lines, routes, ends, tips }, builder, input).join(nodes);
  }
  let network = withCrs(builder.finish(), lines.crs);
  for (const layer of joinedById) {
    if (layer.given || network.ids.length === 0 || matchingColumn(layer, network.ids)) {
      network = withNodes(network, layer, input);
    } else {
      const warning = `left out ${counted(layer.count, 'point')}, whose properties lack the ids of the lines' ends`;
      network = { ...network, warnings: [...network.warnings, warning] };
    }
  }
  for (const layer of nodes) layer.joined = true;
  return network;
}
