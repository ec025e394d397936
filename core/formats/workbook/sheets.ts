// A network as the sheets from which it reads back.
import { typeOfBare } from '../../network/attributes';
import type { Attribute, Network } from '../../network/network';
import { endNames } from '../layers/end-names';
import { withFreeNames } from '../values';
import type { Cell, Sheet } from './write';

/** A spreadsheet rounds whole numbers of more digits. */
const MOST_DIGITS = 15;

export function cellOf(attribute: Attribute, index: number): Cell {
  const text = attribute.get(index);
  if (text === undefined || attribute.type === 'string' || attribute.type === 'json') return text;
  const type = typeOfBare(text);
  if (type === 'boolean') return text.toLowerCase() === 'true';
  return type === 'number' || (type === 'integer' && text.length <= MOST_DIGITS) ? Number(text) : text;
}

function sheetOf(name: string, own: Attribute[], others: readonly Attribute[], indices: Iterable<number>): Sheet {
  const columns = withFreeNames([...own, ...others], []);
  function* rows(): Iterable<Cell[]> {
    for (const index of indices) yield columns.map(([, attribute]) => cellOf(attribute, index));
  }
  return { name, header: columns.map(([title]) => title), rows: rows() };
}

function idType({ quotedIds }: Network): Attribute['type'] {
  return quotedIds ? 'string' : 'integer';
}

/** "1.10" and "true" are names, whatever they look like. */
function idColumn(network: Network, name: string, vertexAt: (index: number) => number): Attribute {
  let type = idType(network);
  for (let v = 0; v < network.ids.length && type === 'integer'; v++) {
    if (!/^(0|-?[1-9]\d*)$/.test(network.ids.get(v))) type = 'string';
  }
  return { name, type, get: (index) => network.ids.get(vertexAt(index)) };
}

/** Every row must be an edge of `graph`, as writers get it. */
export function linksSheet(network: Network, rows: Iterable<number>): Sheet {
  const ends = ['source', 'target'].map((name, side) =>
    idColumn(network, name, (row) => network.graph.ends[2 * row + side]),
  );
  return sheetOf('Links', [...ends, ...endNames(network)], network.edgeAttributes, rows);
}

export function nodesSheet(network: Network): Sheet {
  const vertices = new Int32Array(network.ids.length).keys();
  return sheetOf('Nodes', [idColumn(network, 'id', (v) => v)], network.vertexAttributes, vertices);
}
