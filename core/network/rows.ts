// The input's rows: the simple graph's edges, then its extras.
import type { Network } from './network';

type Rows = Pick<Network, 'graph' | 'extras'>;

export function isNetwork(value: unknown): value is Network {
  return (value as Network | undefined)?.graph?.ends instanceof Int32Array;
}

export function rowCount({ graph, extras }: Rows): number {
  return graph.ends.length / 2 + (extras?.edge.length ?? 0);
}

/** Two for each row. */
export function rowEnds({ graph, extras }: Rows): Int32Array {
  if (extras === undefined) return graph.ends;
  const ends = new Int32Array(graph.ends.length + extras.ends.length);
  ends.set(graph.ends);
  ends.set(extras.ends, graph.ends.length);
  return ends;
}

/** The row that stands for this row's link: itself, unless it is another's other direction or merged copy. */
export function linkOfRow({ graph, extras }: Rows, row: number): number {
  const sameAs = extras?.sameAs[row - graph.ends.length / 2] ?? -1;
  return sameAs < 0 ? row : sameAs;
}

export function rowsInInputOrder(network: Rows): Int32Array {
  const order = new Int32Array(rowCount(network));
  const edgeCount = network.graph.ends.length / 2;
  for (let place = 0, extra = 0; place < order.length; place++) {
    order[place] = network.extras?.position[extra] === place ? edgeCount + extra++ : place - extra;
  }
  return order;
}

/** Whether both list the same pairs of ids, in the same order. */
export function haveSameRows(one: Network, other: Network): boolean {
  const [a, b] = [rowEnds(one), rowEnds(other)];
  return a.length === b.length && a.every((v, i) => one.ids.get(v) === other.ids.get(b[i]));
}
