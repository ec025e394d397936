// A table has no list of nodes, so their labels travel in its last two columns, such as source_label and target_label.
import { AttributeColumn } from '../../network/attributes';
import type { Network } from '../../network/network';
import { rowEnds } from '../../network/rows';

export function labelColumnOf(endName: string): string {
  return `${endName}_label`;
}

/** Gives such columns back to the nodes, if each node has the same label in all its rows. */
export function withLabelsOnNodes(network: Network): Network {
  const { endColumns, edgeAttributes, dialect, ids } = network;
  const columns = edgeAttributes.slice(-2);
  if (!endColumns?.every(({ name }, side) => columns[side]?.name === labelColumnOf(name))) return network;
  const ends = rowEnds(network);
  const labelAt = (i: number): string | undefined => columns[i & 1].get(i >> 1);
  const firstAt = new Int32Array(ids.length).fill(-1);
  const labels = new AttributeColumn('label');
  for (let i = 0; i < ends.length; i++) {
    const label = labelAt(i);
    if (firstAt[ends[i]] >= 0) {
      if (labelAt(firstAt[ends[i]]) !== label) return network;
    } else if (label !== undefined && label !== ids.get(ends[i])) {
      labels.set(ends[i], label, 'string');
    }
    firstAt[ends[i]] = i;
  }
  if (labels.size === 0) return network;
  const isKept = (column: string | number): boolean => !columns.some(({ name }) => name === column);
  return {
    ...network,
    vertexAttributes: [labels.finish()],
    edgeAttributes: edgeAttributes.slice(0, -2),
    dialect: dialect?.columns
      ? { ...dialect, columns: dialect.columns.filter(isKept), header: dialect.header?.filter(isKept) }
      : dialect,
  };
}
