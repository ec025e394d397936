// A file may hold several networks, each of which numbers its own nodes.
import { shown } from '../../base/wording';
import { routesOf } from '../../network/geo/routes';
import { comeClose, tipsOf } from '../../network/geo/shapes';
import type { Attribute, Network } from '../../network/network';
import { rowEnds } from '../../network/rows';
import type { Input } from '../input/input';

export function networkAttribute(attributes: readonly Attribute[]): Attribute | undefined {
  return attributes.find(({ name }) => /^network(s\/0\/|[_./ ])?(id)?$/i.test(name));
}

/** Networks may share a node. But one id at two places is two nodes, as it always is in the Open Fibre Data Standard. */
export function refuseSharedIds(network: Network, input: Input): void {
  const names = networkAttribute(network.edgeAttributes);
  if (!names) return;
  const routes = routesOf(network);
  const firstRow = new Int32Array(network.ids.length).fill(-1);
  rowEnds(network).forEach((v, at) => {
    if (firstRow[v] < 0) firstRow[v] = at >> 1;
    const rows = [firstRow[v], at >> 1];
    const [one, other] = rows.map((row) => names.get(row) ?? '');
    if (one === other) return;
    const [a, b] = rows.map((row) => tipsOf(routes?.get(row)));
    if (comeClose(a, b) && !names.name.includes('/0/')) return;
    const fault = `the networks ${shown(one)} and ${shown(other)} each have a node ${shown(network.ids.get(v))} of their own`;
    throw input.ambiguous(`${fault}. Save each network as a file, or give the nodes different ids.`, 0);
  });
}
