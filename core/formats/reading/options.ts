// The options that say how to read a file, for the command line and the server. The readers check their values.
import type { OptionTable } from '../../base/option-table';

export const READ_OPTIONS = {
  format: { type: 'string', placeholder: 'name', description: "the input's format (default: told from its content)" },
  columns: {
    type: 'string',
    placeholder: 'a,b',
    description: "a table's two endpoint columns, by name or by position from 1",
  },
  header: {
    type: 'boolean',
    description: "a table's first row is a header",
    negation: "a table's first row is an edge",
  },
  delimiter: {
    type: 'string',
    placeholder: 'character',
    description: "what separates a table's columns; also tab or space",
  },
  encoding: {
    type: 'string',
    placeholder: 'label',
    description: 'such as shift_jis (default: UTF-8, UTF-16 or Windows-1252)',
  },
  repeats: {
    type: 'string',
    enum: ['parallel', 'merge'],
    placeholder: 'reading',
    description: 'whether rows that join the same two nodes are several links or one; by default the file tells',
  },
  join: {
    type: 'string',
    isFile: true,
    isList: true,
    placeholder: 'file',
    description: 'a further table of links of the same network; may be repeated',
  },
  nodes: {
    type: 'string',
    isFile: true,
    placeholder: 'file',
    description: "a table or GeoJSON with the nodes' names, coordinates and attributes",
  },
  sheet: {
    type: 'string',
    placeholder: 'name',
    description: "a workbook's sheet of links (default: told from its content)",
  },
  addSheet: {
    type: 'string',
    placeholder: 'name',
    description: 'the sheet of candidates, in the workbook that is added',
  },
  addColumns: {
    type: 'string',
    placeholder: 'a,b',
    description: "the two endpoint columns of the candidates (default: the input's, or told from the content)",
  },
  crs: {
    type: 'string',
    placeholder: 'system',
    description: 'what the coordinates are: degrees, plane, or a code such as EPSG:27700 (default: what the file says)',
  },
  snap: {
    type: 'number',
    minimum: 0,
    placeholder: 'metres',
    description: 'join the ends of lines that come this close to each other, or to another line',
  },
  attach: {
    type: 'number',
    minimum: 0,
    placeholder: 'metres',
    description:
      'join each point beside the network to the nearest line, which must be this close, by a link of its own',
  },
} as const satisfies OptionTable;
