/** In a table's list of columns: an edge attribute's name, or 0 and 1 for the two ends. */
export type TableColumn = string | 0 | 1;

/** How a file was written, so that it can come back the same way. Plain JSON. What is usual is left out. */
export interface Dialect {
  /** Of a table, where it is neither a comma, nor spaces, nor the tab of a .tsv. */
  readonly delimiter?: string;
  /** A point only where the numbers were not text, as in a workbook. */
  readonly decimal?: ',' | '.';
  readonly byteOrderMark?: true;
  readonly newline?: '\r\n';
  /** A table's columns in order, where the end columns and the order of the attributes do not give them. */
  readonly columns?: readonly TableColumn[];
  /** What the header called each of `columns`, where names were empty or repeated. */
  readonly header?: readonly string[];
  /** The file says that it is directed, and some of its rows are the two directions of one link. */
  readonly directed?: true;
  /** For writers: several rows join one pair, other than as its two directions. */
  readonly multigraph?: true;
  /** What only one format's reader and writer understand, under that format's name. */
  readonly own?: Readonly<Record<string, unknown>>;
}

/** Undefined if nothing is unusual, which keeps the stored graph at version 1. */
export function unusualIn(dialect: Dialect | undefined): Dialect | undefined {
  const entries = Object.entries(dialect ?? {}).filter(([, value]) => value !== undefined);
  return entries.length === 0 ? undefined : Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** For JSON that comes from outside. */
export function isDialect(value: unknown): value is Dialect {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  const { delimiter = ',', newline = '\r\n', columns = [0, 1], header = [] } = value as Dialect;
  if (typeof delimiter !== 'string' || delimiter.length !== 1 || newline !== '\r\n') return false;
  if (!Array.isArray(header) || !header.every((name) => typeof name === 'string')) return false;
  return Array.isArray(columns) && /^(0,1|1,0)$/.test(columns.filter((column) => typeof column !== 'string').join());
}
