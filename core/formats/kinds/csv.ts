import { BiconnectError } from '../../errors';
import type { Format, Writer } from '../format';
import type { Network } from '../../network/network';
import { guarded, isRule } from '../table/cells';
import { NO_VALUE } from '../table/id-watch';
import { openTable } from '../table/reader';
import { withFreeNames } from '../values';
import { shown } from '../../wording';

const DEFAULT_ENDS: NonNullable<Network['endColumns']> = [{ name: 'source', position: 0 }, { name: 'target', position: 1 }];

function cell(text: string, alwaysQuoted: boolean = false): string {
  if (text.includes('\0')) throw new BiconnectError('unwritable-output', `a table cannot hold the zero byte in ${shown(text)}. Write JSON or GML instead.`);
  const safe = guarded(text);
  const quoted = alwaysQuoted || /["\p{Cc},;|#]|^[\s'%/{*]|\s$/u.test(safe) || isRule(safe);
  return quoted ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function tableWriter(delimiter: string): Writer {
  return function* ({ graph, ids, edgeAttributes, endColumns = DEFAULT_ENDS }, edges) {
    const endNames = endColumns.map(({ name }) => name);
    const columns = withFreeNames(edgeAttributes, endNames).map(([name, attribute]) => ({
      name,
      cellOf: (e: number): string => {
        const text = attribute.get(e);
        return text ? cell(text) : '';
      },
    }));
    for (const side of endColumns[0].position < endColumns[1].position ? [0, 1] : [1, 0]) {
      const cellOf = (e: number): string => {
        const id = ids.get(graph.ends[2 * e + side]);
        return cell(id, NO_VALUE.test(id) || id === endNames[side]);
      };
      columns.splice(endColumns[side].position, 0, { name: endNames[side], cellOf });
    }
    yield `${columns.map(({ name }) => cell(name)).join(delimiter)}\n`;
    for (const e of edges) yield `${columns.map(({ cellOf }) => cellOf(e)).join(delimiter)}\n`;
  };
}

export const csv: Format = { name: 'csv', extensions: ['csv'], recognises: (_, hinted) => hinted, open: openTable, write: tableWriter(',') };

export const tsv: Format = { name: 'tsv', extensions: ['tsv', 'tab'], recognises: (_, hinted) => hinted, open: openTable, write: tableWriter('\t') };
