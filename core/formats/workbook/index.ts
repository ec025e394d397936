import { rowCount } from '../../network/rows';
import type { Format } from '../format';
import { linksSheet, nodesSheet } from './sheets';
import { assertFitsSheet, writeWorkbook } from './write';

/** A workbook is no text, so `readGraphs` knows it by its first bytes and never opens it as one. */
export const xlsx: Format = {
  name: 'xlsx',
  extensions: ['xlsx', 'xlsm'],
  recognises: () => false,
  open(input) {
    throw input.malformed('this is not a workbook, or its start is damaged.', 0);
  },
  assertWritable: (network) => assertFitsSheet(network.name, Math.max(rowCount(network), network.ids.length)),
  write: (network, rows) => writeWorkbook([linksSheet(network, rows), nodesSheet(network)]),
};

/** These are read as `xlsx` is, and not written. */
export const xls: Format = { name: 'xls', extensions: ['xls', 'ods'], recognises: () => false, open: xlsx.open };
