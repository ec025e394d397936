// Finds what a user names in a network, and names its rows for them.
import { shown } from '../base/wording';
import type { TableColumn } from './dialect';
import type { Attribute, Network } from './network';
import { rowEnds, rowsInInputOrder } from './rows';

/** Names of edge attributes that a user might expect to be minimised. */
export const WEIGHT_NAME: RegExp =
  /^(.*(weight|cost|length|distance|capacity|price|capex|opex).*|w|wt|value|(.*[ _])?(dist|len|km|miles|latency|delay))$/i;

/** The network as a table: the input's columns in their order, then any other edge attributes. */
export function columnsOf(network: Pick<Network, 'dialect' | 'endColumns' | 'edgeAttributes'>): TableColumn[] {
  const { dialect, endColumns } = network;
  const columns: TableColumn[] = network.edgeAttributes.map(({ name }) => name);
  if (dialect?.columns) {
    const placed = new Set(dialect.columns);
    return [...dialect.columns, ...columns.filter((name) => !placed.has(name))];
  }
  const positions = endColumns?.map(({ position }) => position) ?? [0, 1];
  const sides = positions[0] < positions[1] ? ([0, 1] as const) : ([1, 0] as const);
  for (const side of sides) columns.splice(positions[side], 0, side);
  return columns;
}

/** By its name, by its name in another case, or by its column's position from 1. An end's column is no attribute. */
export function findEdgeAttribute(network: Network, wanted: string | number): Attribute | undefined {
  const { edgeAttributes } = network;
  const text = String(wanted);
  const atPosition = /^\d+$/.test(text) ? columnsOf(network)[Number(text) - 1] : undefined;
  const exact = edgeAttributes.find(({ name }) => name === wanted);
  const folded = edgeAttributes.find(({ name }) => name.toLowerCase() === text.toLowerCase());
  return exact ?? edgeAttributes.find(({ name }) => name === atPosition) ?? folded;
}

/** One of the graph's own attributes, by its name in any case. */
export function graphValue({ graphAttributes }: Network, name: string): string | undefined {
  return graphAttributes?.find((attribute) => attribute.name.toLowerCase() === name.toLowerCase())?.get(0);
}

/** For an error, since it is O(m): `line 7 ("a" to "b")`, or `link 6 ("a" to "b")` where the line is not known. */
export function describeRow(network: Network, row: number): string {
  const place = rowsInInputOrder(network).indexOf(row);
  const runs = network.rowLines ?? [];
  let line = 0;
  for (let i = 0; i < runs.length && runs[i] <= place; i += 2) line = runs[i + 1] && runs[i + 1] + place - runs[i];
  const [from, to] = [...rowEnds(network).subarray(2 * row, 2 * row + 2)].map((v) => shown(network.ids.get(v)));
  return `${line > 0 ? `line ${line}` : `link ${place + 1}`} (${from} to ${to})`;
}

/** The reader's warnings for one solve: the one about weights goes where costs are used, and else names the flag. */
export function warningsOf(network: Network, usesCosts: boolean): string[] {
  const name = network.edgeAttributes.find((attribute) => WEIGHT_NAME.test(attribute.name))?.name ?? 'NAME';
  const advice = `. To minimise them, use --cost ${/^[\w.-]+$/.test(name) ? name : shown(name)}`;
  return network.warnings.flatMap((warning) => {
    if (!warning.startsWith('ignored the weights')) return [warning];
    return usesCosts ? [] : [warning + advice];
  });
}
