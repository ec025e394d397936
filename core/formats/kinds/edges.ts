import { BiconnectError } from '../../errors';
import type { Format } from '../format';
import { Head } from '../input/head';
import { Input } from '../input/input';
import type { Network } from '../../network/network';
import { plainNumberOf } from '../../network/ids';
import { NO_VALUE } from '../table/id-watch';
import { layoutOf } from '../table/layout/index';
import { openTable } from '../table/reader';
import { SPACES } from '../table/rows';
import { sampleOf } from '../table/sample';
import { escapeAs } from '../../wording';

/** Would be split, or be taken for a comment, a quote, punctuation or the start of another format. */
const NEEDS_QUOTES = /[\s\p{Cc}"]|^[#%/'([{<*?&>]|^[,;:|]|[,;:|{[]$|^[-–—→↔>|+=_`]+$|^(sep=|nodedef>)/u;
/** How many edges are tried for the first line, and how many lines the reader is tried on. */
const [MOST_LEADERS, TRIAL_LINES] = [8, 600];

function word(id: string): string {
  if (id === '') throw new BiconnectError('unwritable-output', 'an edge list cannot hold an empty id. Write another format instead.');
  return NEEDS_QUOTES.test(id) || NO_VALUE.test(id) ? escapeAs(JSON.stringify(id), /[^\S ]|\p{Cc}/gu) : id;
}

/** The file has no header, so its first line must not look like one, nor like a size line. Another edge can lead, or the same one reversed. */
function* write({ graph: { ends }, ids }: Network, edges: Int32Array): Iterable<string> {
  const line = (e: number, flip: number = 0): string => `${word(ids.get(ends[2 * e + flip]))} ${word(ids.get(ends[2 * e + 1 - flip]))}\n`;
  const couldBeSize = (e: number, flip: number): boolean => {
    const [n, m] = [flip, 1 - flip].map((side) => plainNumberOf(ids.get(ends[2 * e + side])));
    if (n < 2 || m < 0 || edges.length < 2) return false;
    const isWithin = (v: number): boolean => plainNumberOf(ids.get(v)) >= 0 && Number(ids.get(v)) <= n;
    return m === edges.length - 1 || (m > n && edges.every((other) => other === e || (isWithin(ends[2 * other]) && isWithin(ends[2 * other + 1]))));
  };
  const sampled = [...edges.subarray(0, TRIAL_LINES)];
  const candidates = sampled.slice(0, MOST_LEADERS).flatMap((e) => [[e, 0], [e, 1]]);
  const ledBy = (e: number, flip: number): string => line(e, flip) + sampled.map((other) => (other === e ? '' : line(other))).join('');
  const leader = candidates.find(([e, flip]) => !couldBeSize(e, flip) && readsAsPairs(ledBy(e, flip)));
  if (edges.length > 0) yield leader ? line(leader[0], leader[1]) : '# source target\n';
  for (const e of edges) if (e !== leader?.[0]) yield line(e);
}

function readsAsPairs(text: string): boolean {
  if (/^[\d \n]*$/.test(text)) return true;
  try {
    const input = new Input('', {});
    const sample = sampleOf(new Head(text, true, ''), input);
    const { firstLine, ends } = layoutOf(sample, input);
    return sample.dialect.delimiter === SPACES && firstLine === 1 && ends[0] === 0 && ends[1] === 1;
  } catch (error) {
    if (error instanceof BiconnectError) return false;
    throw error;
  }
}

export const edges: Format = {
  name: 'edges',
  aliases: ['edgelist', 'snap', 'konect'],
  extensions: ['edges', 'txt', 'edgelist', 'edge', 'el', 'ncol', 'konect'],
  recognises: () => true,
  open: openTable,
  write,
};
