import { BiconnectError } from '../../base/errors';

/** How much a reader takes on before it refuses a file. */
export interface Limits {
  readonly vertices: number;
  /** Edges as listed, before loops and repeats are set aside. */
  readonly edges: number;
  /** Of the whole input, after unpacking. */
  readonly bytes: number;
  /** Bytes in a line; in formats without lines, in one name, value or tag. */
  readonly lineLength: number;
  /** Depth of brackets or XML elements. */
  readonly nesting: number;
}

export const DEFAULT_LIMITS: Limits = {
  vertices: 50_000_000,
  edges: 200_000_000,
  bytes: 2 ** 34,
  lineLength: 2 ** 26,
  nesting: 100,
};

/** What 32-bit indices, strings and the call stack can bear. */
const CEILINGS: Limits = {
  vertices: 2 ** 29,
  edges: 2 ** 29,
  bytes: Number.MAX_SAFE_INTEGER,
  lineLength: 2 ** 28,
  nesting: 1000,
};

const WORDING: Record<keyof Limits, [unit: string, flag: string]> = {
  vertices: ['vertices', '--max-vertices'],
  edges: ['edges', '--max-edges'],
  bytes: ['bytes when unpacked', '--max-bytes'],
  lineLength: ['bytes in one line or value', '--max-line-length'],
  nesting: ['levels of nesting', '--max-nesting'],
};

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = given[name] ?? limits[name];
    if (!Number.isInteger(value) || value < 1 || value > CEILINGS[name]) {
      throw new BiconnectError(
        'invalid-option',
        `${WORDING[name][1]} must be a whole number from 1 to ${CEILINGS[name]}, not ${value}.`,
      );
    }
    limits[name] = value;
  }
  return limits;
}

export function describeExcess(limits: Limits, name: keyof Limits): string {
  const [unit, flag] = WORDING[name];
  return `more than the limit of ${limits[name].toLocaleString('en-US')} ${unit}. Raise it with ${flag}.`;
}

export function describeWideRow(mostCells: number): string {
  const advice = 'Its line breaks may be lost. Give each edge a line of its own.';
  return `the row has more than ${mostCells.toLocaleString('en-US')} cells. ${advice}`;
}
