import { labelsOf } from '../../network/geo/geometry';
import type { Attribute, Network } from '../../network/network';

/** source_name and target_name for a writer's rows, unless the ids are the names or the rows have them already. */
export function endNames(network: Network): Attribute[] {
  const { graph, ids, edgeAttributes } = network;
  const labels = labelsOf(network);
  let named = false;
  for (let v = 0; v < ids.length && !named; v++) named = labels.get(v) !== ids.get(v);
  const columns = ['source_name', 'target_name'].map((name, side): Attribute => ({
    name,
    type: 'string',
    get: (row) => labels.get(graph.ends[2 * row + side]),
  }));
  return columns.filter(({ name }) => named && !edgeAttributes.some((attribute) => attribute.name === name));
}
