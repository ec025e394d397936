// What the headers of edge tables call the two ends.

/** Two columns whose names differ only in a word for each side, such as from_id and to_id. */
export interface NamedPair {
  readonly columns: readonly [number, number];
  /** 4: source, target. 3: from_id, to_id. 2: from_place, to_place. 1: node1, node2 or u, v. 0: bus0, bus1. */
  readonly certainty: number;
  /** What the two names have in common, squashed. */
  readonly stem: string;
}

type Sides = readonly (readonly [first: string, second: string])[];

function sides(firsts: string, seconds: string): Sides {
  return firsts.split(' ').flatMap((first) => seconds.split(' ').map((second) => [first, second] as const));
}

const PLAIN_SIDES: Sides = [
  ...sides('source src from origin orig', 'target tgt trg dst dest destination to sink'),
  ...sides('von quelle start', 'nach ziel zu'),
  ...sides('fra', 'til'),
  ...sides('fran', 'till'),
  ...sides('起点', '终点'),
  ...sides('origen origem origine desde', 'destino destination destinazione hasta'),
  ...sides('sender', 'receiver recipient'),
  ...sides('van', 'naar'),
  ...sides('source', 'cible'),
];
/** These are also found in ids, dates and measurements. */
const LOOSE_SIDES: Sides = [
  ...[
    '1 2',
    '0 1',
    'a b',
    'a z',
    'u v',
    'i j',
    's t',
    'f t',
    'one two',
    'first second',
    'left right',
    'start end',
    'start stop',
    'begin end',
  ],
  ...['tail head', 'parent child', 'local remote', 'init term', 'de vers', 'upstream downstream'],
  ...['us ds', 'inlet outlet', 'hv lv', 'anfang ende', 'depart arrivee', 'de a'],
].flatMap((pair) => sides(...(pair.split(' ') as [string, string])));

const ID_STEM = /^(node|vertex)?(id|no|number)?$/;
const THINGS =
  'node|vertex|end|endpoint|point|site|city|town|station|stop|location|place|router|switch|device|host|' +
  'airport|person|user|actor|protein|gene|knoten|nodo|standort';
const THING_STEM = new RegExp(`^(${THINGS}|v|n|var|col|column)?(id|name)?$`);
const VERTEX_STEM = new RegExp(`^(end|side)?(${THINGS}|bus|substation|sub|pop)(id|name)?$`);
const DETAIL_STEM = /(^[xyz]|lat|lon|lng|itude|(?<!air)port|date|time|year|day|type|km|interface|^valid)$/;
const HEADER_WORD = new RegExp(
  `\\b(${THINGS}|source|target|from|to|origin|destination|neighbou?r|name|label|id|link|edge)s?\\b`,
);
const MOST_COLUMNS = 200;
/** A shapefile cuts its names to this length, so from_station and to_station become from_stati and to_station. */
const SHAPEFILE_LETTERS = 10;

function folded(name: string): string {
  return name.slice(0, 100).normalize('NFKD').toLowerCase();
}

/** Without case, accents, spaces or punctuation. */
export function squashed(name: string): string {
  return folded(name).replace(/[^\p{L}\p{N}]/gu, '');
}

/** The most certain first. */
export function namedPairs(cells: readonly string[]): NamedPair[] {
  if (!cells.some((cell) => /\p{L}/u.test(cell))) return [];
  const names = cells.slice(0, MOST_COLUMNS).map(squashed);
  const pairs: NamedPair[] = [];
  const isCut = (column: number): boolean =>
    cells[column].length === SHAPEFILE_LETTERS && !/[\s\d]/.test(cells[column]);
  const findCut = (wanted: string, a: number): number =>
    names.findIndex(
      (other, b) =>
        b !== a &&
        ((isCut(a) && other.startsWith(wanted)) || (isCut(b) && other.length > 5 && wanted.startsWith(other))),
    );
  names.forEach((name, a) => {
    for (const kind of [PLAIN_SIDES, LOOSE_SIDES]) {
      for (const [first, second] of kind) {
        for (let at = name.indexOf(first); at >= 0; at = name.indexOf(first, at + 1)) {
          const [before, after] = [name.slice(0, at), name.slice(at + first.length)];
          const wanted = before + second + after;
          const b = names.includes(wanted) || at > 0 || first.length < 2 ? names.indexOf(wanted) : findCut(wanted, a);
          if (b < 0 || !/\p{L}/u.test(name) || DETAIL_STEM.test(before + after)) continue;
          const stem = names[b] === wanted && !isCut(a) ? before + after : completed(before + after);
          pairs.push({ columns: [a, b], certainty: certaintyOf(stem, kind === PLAIN_SIDES), stem });
        }
      }
    }
  });
  return pairs
    .sort((p, q) => q.certainty - p.certainty)
    .filter((pair, i) => pairs.findIndex(({ columns }) => `${columns}` === `${pair.columns}`) === i);
}

/** A stem that was cut short, such as "stati", made whole. */
function completed(stem: string): string {
  const things = stem.length < 3 ? [] : `${THINGS}|substation|nodeid`.split('|');
  return things.find((thing) => thing.startsWith(stem)) ?? stem;
}

/** Whether the two are called after a kind of node, as bus0 and bus1 are. */
export function namesNodes({ stem }: NamedPair): boolean {
  return VERTEX_STEM.test(stem);
}

function certaintyOf(stem: string, plain: boolean): number {
  if (plain) return stem === '' ? 4 : ID_STEM.test(stem) ? 3 : 2;
  return THING_STEM.test(stem) ? 1 : 0;
}

/** Another pair that could well be the ends: beside node1 and node2, from and to may be years, and from_zone and to_zone describe the ends. */
export function rivalOf({ columns, certainty, stem }: NamedPair, cells: readonly string[]): NamedPair | undefined {
  if (certainty === 3 || /^(source|src)$/.test(squashed(cells[columns[0]]))) return undefined;
  const mayBeDetail = certainty === 2 && !VERTEX_STEM.test(stem);
  return namedPairs(cells).find(
    (other) => VERTEX_STEM.test(other.stem) && (mayBeDetail || Math.max(...other.columns) < Math.min(...columns)),
  );
}

/** Whether a cell has a word such as "site" or "neighbour". */
export function soundsLikeHeader(cell: string): boolean {
  return HEADER_WORD.test(folded(cell).replaceAll('_', ' '));
}
