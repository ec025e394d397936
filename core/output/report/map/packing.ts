// In a page, the nodes are rows without their fields' names, which would be a sixth of a large one.
import type { ViewerData } from './viewer-data';

type NodeRow = [x: number, y: number, open: number, name: string, details: string, id?: string];
export type PackedData = Omit<ViewerData, 'nodes'> & { readonly nodes: NodeRow[] };

export function packed(data: ViewerData): PackedData {
  const nodes = data.nodes.map(({ x, y, open, name, details, id }): NodeRow =>
    id === undefined ? [x, y, open, name, details] : [x, y, open, name, details, id],
  );
  return { ...data, nodes };
}

export function unpacked(data: PackedData): ViewerData {
  return { ...data, nodes: data.nodes.map(([x, y, open, name, details, id]) => ({ x, y, open, name, details, id })) };
}
