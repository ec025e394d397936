import { counted } from '../../base/wording';
import type { Input } from '../input/input';
import type { NetworkBuilder } from '../store/builder';
import type { Row } from './sample';

// The counts that an edge list gives for itself, and whether its rows bear them out.

const HEADER = { option: 'header' };

/** Counts above the edges: "n", "n m", "n n m" or "m n n". */
export interface SizeLine {
  readonly numbers: number[];
  readonly line: number;
  /** Some files give n and m a line each. */
  readonly rows: number;
}

/** What the edges, from some edge on, add up to. */
interface Totals {
  readonly edges: number;
  readonly vertices: number;
  /** Infinity if some id is not a plain number. */
  readonly highestId: number;
  readonly hasZero: boolean;
  readonly degrees: Int32Array;
}

function totalsOf(builder: NetworkBuilder, firstEdge: number): Totals {
  const { codes } = builder.ids.column();
  const ends = builder.ends.view();
  const degrees = new Int32Array(codes.length);
  for (let i = 2 * firstEdge; i < ends.length; i++) degrees[ends[i]]++;
  let [vertices, highestId, hasZero] = [0, 0, false];
  for (let v = 0; v < codes.length; v++) {
    if (degrees[v] === 0) continue;
    vertices++;
    highestId = Math.max(highestId, codes[v] < 0 ? Infinity : codes[v]);
    hasZero ||= codes[v] === 0;
  }
  return { edges: builder.edgeCount - firstEdge, vertices, highestId, hasZero, degrees };
}

function fitsIn(n: number, { vertices, highestId, hasZero }: Totals): boolean {
  return vertices === n || highestId + Number(hasZero) <= n;
}

/** Adds the isolated vertices that a count implies. */
function fillUp(builder: NetworkBuilder, input: Input, n: number, { vertices, hasZero }: Totals): void {
  if (n > input.limits.vertices) throw input.tooMuch('vertices', 1);
  if (vertices < n) for (let v = 0; v < n; v++) builder.ids.ofNumber(hasZero ? v : v + 1);
}

export function checkSizeLine(
  { numbers, line }: SizeLine,
  builder: NetworkBuilder,
  input: Input,
  bipartite: boolean,
): void {
  const totals = totalsOf(builder, 0);
  const [a, b, c] = numbers;
  const readings = c
    ? [a === b ? [a, c] : [Math.max(b, c), a], [Math.max(a, b), c]]
    : [[a, b], ...(b === totals.vertices ? [[b, a]] : [])];
  if (b === undefined && (a === totals.edges || (fitsIn(a, totals) && a < 2 * totals.vertices))) {
    builder.warnings.push(
      `took the lone number on line ${line} for the number of ${a === totals.edges && a !== totals.vertices ? 'edges' : 'vertices'}`,
    );
    return;
  }
  const fitting = readings.find(
    ([n, m]) => (m === totals.edges || 2 * m === totals.edges) && (bipartite || fitsIn(n, totals)),
  );
  if (fitting) return bipartite ? undefined : fillUp(builder, input, fitting[0], totals);
  const found = `${counted(totals.edges, 'edge')} on ${counted(totals.vertices, 'vertex', 'vertices')}`;
  const otherwise =
    b === undefined ? 'or one end of an edge is missing' : 'or, if this line is an edge, use --no-header';
  throw input.malformed(
    `the size line says ${numbers.join(' ')}, but ${found} follow. The file may be truncated, ${otherwise}.`,
    line,
    HEADER,
  );
}

/** A size line as wide as the edges was read as one of them. Only the whole file can tell which it is. */
export function settleFirstRow({ cells, line }: Row, builder: NetworkBuilder, input: Input): void {
  const numbers = cells.filter(Boolean).map((cell) => (/^(0|[1-9]\d*)$/.test(cell) ? Number(cell) : NaN));
  if (builder.edgeCount < 2 || numbers.length > 3 || numbers.some(Number.isNaN)) return;
  const [a, b, c] = numbers;
  if (c !== undefined && a !== b && b !== c) return;
  const [n, m] = c === undefined ? [a, b] : a === b ? [a, c] : [b, a];
  // Most files are settled here, without a pass over their edges.
  if (m !== builder.edgeCount - 1 && (m < n || builder.ids.size > n + 3)) return;
  const rest = totalsOf(builder, 1);
  const verdict = c === undefined ? judgePair(n, m, rest, builder) : judgeTriple(n, m, rest, a === b);
  const what = `"${numbers.join(' ')}"`;
  if (verdict === 'size' || verdict === 'likely size') {
    builder.retractFirstEdge();
    fillUp(builder, input, n, rest);
  }
  if (verdict === 'likely size')
    builder.warnings.push(`took ${what} on line ${line} for a size line: if it is an edge, use --no-header`);
  if (verdict === 'likely edge')
    builder.warnings.push(`took ${what} on line ${line} for an edge: if it is a size line, use --header`);
  if (verdict === 'either')
    throw input.ambiguous(
      `${what} may be a size line or an edge. Say which with --header or --no-header.`,
      line,
      HEADER,
    );
  if (verdict === 'wrong size') {
    const found = `${counted(rest.edges, 'edge')} on ${counted(rest.vertices, 'vertex', 'vertices')}`;
    throw input.malformed(
      `${what} looks like a size line, but ${found} follow. The file may be truncated. If this line is an edge, use --no-header.`,
      line,
      HEADER,
    );
  }
}

type SizeLineGuess = 'size' | 'likely size' | 'either' | 'wrong size' | 'likely edge' | 'edge';

function judgePair(n: number, m: number, rest: Totals, builder: NetworkBuilder): SizeLineGuess {
  const ends = builder.ends.view();
  const [nRecurs, mRecurs] = [rest.degrees[ends[0]] > 0, rest.degrees[ends[1]] > 0];
  if (n < 2) return 'edge';
  if (m === rest.edges && fitsIn(n, rest)) {
    if (m >= n && (m === n || !mRecurs)) return 'size';
    if (2 * rest.vertices <= n) return 'edge';
    if (!nRecurs || !mRecurs)
      return m > 2 && (rest.vertices === n || (!nRecurs && !mRecurs)) ? 'likely size' : 'likely edge';
    if (ends.some((v, i) => i > 1 && v === ends[0] && ends[i ^ 1] === ends[1])) return 'size';
    // As an edge it would close a ring, which is a likelier input than a path.
    return rest.degrees.every((degree, v) => degree > 1 || v < 2) ? 'likely edge' : 'either';
  }
  if (
    m < n ||
    m > n * n ||
    (mRecurs && m !== n) ||
    (rest.highestId > n && (m !== rest.edges || m <= rest.highestId + 1))
  )
    return 'edge';
  return m > n + 1 && rest.edges > 1 && 2 * rest.vertices > rest.highestId ? 'wrong size' : 'likely edge';
}

/** "n n m" would be a loop, whereas "m n n" is an ordinary edge with a weight. */
function judgeTriple(n: number, m: number, rest: Totals, isLoop: boolean): SizeLineGuess {
  if (n < 2 || !fitsIn(n, rest)) return 'edge';
  if (m === rest.edges) return isLoop || m > rest.highestId + 1 ? 'size' : 'likely edge';
  return m > rest.edges && m > n + 1 ? 'wrong size' : 'edge';
}

/** SNAP and KONECT give the number of edges in a comment. An excerpt keeps that comment, so a mismatch is only a warning. */
export function checkCommentedSize(comments: Row[], listed: number): string[] {
  for (const { text, line } of comments) {
    const snap = /\b(?:nodes|vertices)\s*[:=]?\s*\d+\W+edges\s*[:=]?\s*(\d+)\s*$/i.exec(text);
    const claims = (snap ?? /^\s*%\s*(\d+)\s+\d+\s+(\d+)\s*$/.exec(text))?.slice(1).map(Number);
    if (!claims) continue;
    if (claims.some((claim) => [claim, 2 * claim, claim / 2].includes(listed))) return [];
    return [
      `the comment on line ${line} promises ${Math.max(...claims)} edges, but the file lists ${listed}: it may be truncated`,
    ];
  }
  return [];
}
