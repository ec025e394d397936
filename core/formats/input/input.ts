import { BiconnectError, type Advice, type ErrorCode } from '../../base/errors';
import type { Network } from '../../network/network';
import { describeExcess, describeWideRow, resolveLimits, type Limits } from '../reading/limits';

/** A path, a file's bytes, or a stream of them. */
export type Source = string | URL | Uint8Array | AsyncIterable<Uint8Array | string>;

/** A file with what to call it. The extension is a hint to the format. */
export interface NamedSource {
  readonly source: Source;
  readonly name?: string;
}

export interface ReadOptions {
  /** What results and messages call the input. Its extension is a hint to the format. Default: the file's name. */
  readonly name?: string;
  /** A format's name, such as `csv` or `gml`. Default: detected. */
  readonly format?: string;
  /** A table's two endpoint columns, by name or by position from 1: `['bus0', 'bus1']` or `'bus0,bus1'`. */
  readonly columns?: string | readonly (string | number)[];
  /** Whether a table's first row is a header or size line (true) or an edge (false). Default: detected. */
  readonly header?: boolean;
  /** What separates a table's columns: one character, `tab` or `space`. Default: detected. */
  readonly delimiter?: string;
  /** A label such as `shift_jis`. Default: UTF-8, UTF-16 or Windows-1252, as detected. */
  readonly encoding?: string;
  /** Whether rows that join the same pair are `parallel` links, or are to `merge` into one. Default: by the file. */
  readonly repeats?: 'parallel' | 'merge';
  /** Further tables of links of the same network. */
  readonly join?: readonly (Source | NamedSource)[];
  /** A second table or GeoJSON file, with the nodes' names, coordinates and attributes. */
  readonly nodes?: Source;
  /** What messages call that file. Default: its name. */
  readonly nodesName?: string;
  /** A workbook's sheet of links, by name or by position from 1, or the key of a JSON list. Default: detected. */
  readonly sheet?: string | number;
  /** As `sheet` and `columns`, for the file of candidates. */
  readonly addSheet?: string | number;
  readonly addColumns?: ReadOptions['columns'];
  /** What the coordinates are: `degrees`, `plane`, or a code such as `EPSG:27700`. Default: what the file says. */
  readonly crs?: string;
  /** @internal What they are where the file does not say. */
  readonly defaultCrs?: string;
  /** Ends of lines that are within this many metres are joined. */
  readonly snap?: number;
  /** A point that no link reaches gets a link of its own to the nearest line, which must be within this many metres. */
  readonly attach?: number;
  /** Read a table of nodes with coordinates as a network without links, instead of refusing it. */
  readonly sites?: boolean;
  readonly limits?: Partial<Limits>;
  readonly signal?: AbortSignal;
  /** Bytes as stored, before unpacking. A pipe has no total. */
  readonly onProgress?: (bytesRead: number, totalBytes: number | undefined) => void;
  /** Called, in input order, for a bad line of graph6 or sparse6; reading then goes on. Without it, that line's error is thrown. */
  readonly onBadGraph?: (name: string, error: BiconnectError) => void | Promise<void>;
}

/** A graph that could not be read, in a file whose other graphs can. */
export interface BadGraph {
  readonly name: string;
  readonly error: BiconnectError;
}

/** One file being read: its options, the place reached, and the graphs found. */
export class Input {
  readonly limits: Limits;
  /** The line being read, from 1; 0 before the first. */
  line = 0;
  /** Found and not yet handed on. */
  readonly found: (Network | BadGraph)[] = [];
  /** The file has one, or is in an encoding that a spreadsheet would not tell from UTF-8 without one. */
  byteOrderMark = false;
  /** The file is a layer of lines, so `snap` has a meaning for it. */
  holdsLines = false;
  private graphs = 0;

  /** `label` is what messages call the file. */
  constructor(
    readonly name: string,
    readonly options: ReadOptions,
    private readonly label: string = name,
  ) {
    this.limits = resolveLimits(options.limits);
    if (options.repeats !== undefined && options.repeats !== 'parallel' && options.repeats !== 'merge') {
      throw new BiconnectError(
        'invalid-option',
        `--repeats must be parallel or merge, not ${String(options.repeats)}.`,
        { option: 'repeats' },
      );
    }
  }

  /** A file's later graphs are called name#2, name#3 and so on. */
  emit(network: Network): void {
    this.found.push(++this.graphs === 1 ? network : { ...network, name: `${this.name}#${this.graphs}` });
  }

  get emitted(): number {
    return this.graphs;
  }

  /** Line 0 stands for the file as a whole. */
  error(code: ErrorCode, message: string, line: number = this.line, advice?: Advice): BiconnectError {
    return new BiconnectError(code, `${this.label}${line > 0 ? `, line ${line}` : ''}: ${message}`, advice);
  }

  malformed(message: string, line?: number, advice?: Advice): BiconnectError {
    return this.error('malformed-input', message, line, advice);
  }

  ambiguous(message: string, line?: number, advice?: Advice): BiconnectError {
    return this.error('ambiguous-input', message, line, advice);
  }

  truncated(where: string, line?: number): BiconnectError {
    return this.malformed(`the file ends ${where}. It may be truncated.`, line);
  }

  cancelled(): BiconnectError {
    return this.error('cancelled', 'reading was cancelled.', 0);
  }

  zeroBytes(line?: number): BiconnectError {
    return this.malformed('the line holds zero bytes. The file is damaged, or is not text.', line);
  }

  tooMuch(limit: keyof Limits, line?: number): BiconnectError {
    return this.error('limit-exceeded', describeExcess(this.limits, limit), line);
  }

  tooManyCells(most: number, line?: number): BiconnectError {
    return this.error('limit-exceeded', describeWideRow(most), line);
  }

  /** Refuses a header's claim before anything is allocated for it. */
  checkSize(vertices: number, edges: number = 0): void {
    if (vertices > this.limits.vertices) throw this.tooMuch('vertices');
    if (edges > this.limits.edges) throw this.tooMuch('edges');
  }
}
