import type { EdgeList } from '../graph/graph';
import type { Dialect } from './dialect';
import { CountingIds } from './ids';
import type { TextColumn } from './texts';

export type { TextColumn };

/** A label, a coordinate or a table's column: carried from the input to the output, and never solved on. */
export interface Attribute {
  readonly name: string;
  /** How typed formats should write the text. */
  readonly type: 'string' | 'integer' | 'number' | 'boolean' | 'json';
  /** The value as text, or undefined where this vertex or edge has none. */
  get(index: number): string | undefined;
}

/** The column of a table that held one end of each edge. */
export interface EndColumn {
  readonly name: string;
  /** Among the table's columns, from 0. */
  readonly position: number;
}

/**
 * The input's rows that the simple graph leaves out: loops, and repeats of a pair. The simple graph's m edges are the rows
 * 0 … m - 1, and extra i is the row m + i. Edge attributes go by these numbers.
 */
export interface ExtraRows {
  /** Two for each, as the input wrote them. */
  readonly ends: Int32Array;
  /** The edge that joins the same pair, or -1 for a loop. */
  readonly edge: Int32Array;
  /** The lower row of which this is the other direction or a merged copy, or -1 if it is a link of its own. */
  readonly sameAs: Int32Array;
  /** Its place among all rows, in the input's order. These rise. */
  readonly position: Int32Array;
}

/** The reading options that were given, for a certificate to repeat. A second file is there by its name. */
export type ReadWith = Readonly<Record<string, string | number | boolean | readonly (string | number)[]>>;

/** A graph as the user knows it. */
export interface Network {
  readonly name: string;
  /** Simple and undirected, with the edges in the input's order. */
  readonly graph: EdgeList;
  /** Missing where there are none. */
  readonly extras?: ExtraRows;
  /** Each vertex's id in the input. No two are the same. */
  readonly ids: TextColumn;
  /** The input wrote its ids as strings, so JSON output does too, even those that look like numbers. */
  readonly quotedIds?: boolean;
  /** The input was a table with a header, so CSV output gets the same one. */
  readonly endColumns?: readonly [EndColumn, EndColumn];
  readonly vertexAttributes: readonly Attribute[];
  readonly edgeAttributes: readonly Attribute[];
  /** The graph's own, such as its reference system. Each has one value, at index 0. */
  readonly graphAttributes?: readonly Attribute[];
  /** Distances that the file lists for all pairs: that of u > v is at u (u - 1) / 2 + v. */
  readonly matrix?: Float64Array;
  readonly dialect?: Dialect;
  /** For messages, and not stored. Pairs of a place among the rows and its line (or 0), from which both count on. */
  readonly rowLines?: Int32Array;
  /** Of a workbook, and not stored: the sheet that was read, and then its other sheets of links. */
  readonly sheets?: readonly string[];
  readonly readWith?: ReadWith;
  /** The options of a solve that the file sets by itself, as a model of a water network names its sources. */
  readonly defaults?: { readonly hubs?: string; readonly weight?: string; readonly same?: string };
  /** What the reader set aside. */
  readonly warnings: readonly string[];
}

/** Names the vertices 0, 1, 2 and so on. The graph must be simple. */
export function numberedNetwork(name: string, graph: EdgeList): Network {
  return {
    name,
    graph,
    ids: new CountingIds(graph.vertexCount, 0),
    vertexAttributes: [],
    edgeAttributes: [],
    warnings: [],
  };
}
