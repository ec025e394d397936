// Several tables of links as one network, as PyPSA keeps its lines, transformers and links.
import { BiconnectError } from '../../base/errors';
import { AttributeTable } from '../../network/attributes';
import { alignedWith } from '../../network/geo/align';
import { IdTable } from '../../network/ids';
import type { Network } from '../../network/network';
import { haveSameRows, linkOfRow, rowCount, rowEnds, rowsInInputOrder } from '../../network/rows';
import type { Input } from '../input/input';
import { copyValues } from '../layers/layer';
import { firstRows, splitRows } from '../store/repeats';

/** Nodes are matched by id, and drawn ends by place. Rows of different tables are always different links, and each says which is its `table`. */
export function joinTables(first: Network, further: readonly Network[], input: Input): Network {
  refuseCopies([first, ...further]);
  return further.reduce((joined, table) => withTable(joined, table, input), first);
}

function withTable(first: Network, second: Network, input: Input): Network {
  const tables = [first, alignedWith(first, second)];
  const count = tables.reduce((sum, table) => sum + rowCount(table), 0);
  input.checkSize(0, count);
  const [ends, sameAs] = [new Int32Array(2 * count), new Int32Array(count)];
  const [ids, ofNodes, ofLinks] = [new IdTable(), new AttributeTable(), new AttributeTable()];
  let next = 0;
  for (const table of tables) {
    const vertices = new Int32Array(table.ids.length).map((_, v) => ids.ofText(table.ids.get(v)));
    // An end that was matched by its place must not move the node.
    const isMatched = (v: number): boolean => table !== first && table.ids.get(v) !== second.ids.get(v);
    vertices.forEach((vertex, v) => isMatched(v) || copyValues(table.vertexAttributes, v, ofNodes, vertex));
    const [own, places] = [rowEnds(table), new Int32Array(rowCount(table))];
    for (const row of rowsInInputOrder(table)) {
      const link = linkOfRow(table, row);
      ends.set([vertices[own[2 * row]], vertices[own[2 * row + 1]]], 2 * next);
      sameAs[next] = link === row ? -1 : places[link];
      ofLinks.set(next, 'table', table.name, 'string');
      copyValues(table.edgeAttributes, row, ofLinks, next);
      places[row] = next++;
    }
  }
  input.checkSize(ids.size);
  const split = splitRows(ends, firstRows({ vertexCount: ids.size, ends }), sameAs, new Uint8Array(count));
  return {
    ...first,
    graph: { vertexCount: ids.size, ends: split.ends },
    extras: split.extras,
    ids: ids.column(),
    vertexAttributes: ofNodes.finish(),
    edgeAttributes: ofLinks.finish(split.renumbered),
    dialect: { ...first.dialect, columns: undefined, header: undefined },
    rowLines: undefined,
    warnings: [...first.warnings, ...warningsOfFurther(second)],
  };
}

function warningsOfFurther({ name, warnings }: Network): string[] {
  return warnings
    .filter((warning) => !warning.startsWith('ignored the weights'))
    .map((warning) => `in ${name}, ${warning}`);
}

/** A table that is given twice, as a pattern such as *.csv does, would make each of its links a safe pair. */
function refuseCopies(tables: readonly Network[]): void {
  const copy = tables.find((table, i) =>
    tables.slice(0, i).some((other) => other.name === table.name && haveSameRows(other, table)),
  );
  if (copy) throw new BiconnectError('invalid-option', `${copy.name}: this table is given twice.`, { option: 'join' });
}
