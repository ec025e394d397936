/** Takes whole runs of lines that are two plain numbers and nothing else, which is nearly all of most large files. */
export interface PairSink {
  /** A line with a number outside this range is left to the ordinary reader. */
  readonly least: number;
  readonly most: number;
  /** Two numbers for each line. The array is used again, and may be changed. */
  take(numbers: Int32Array): void;
}

const [TAB, LF, CR, SPACE, ZERO] = [9, 10, 13, 32, 48];
/** Small enough to stay in the cache until the sink has been through it. */
const batch = new Int32Array(4096);

/** Hands on the next lines that are pairs, up to a batch of them. Returns where it stopped, and counts the lines in `place`. */
export function scanPairs(
  bytes: Uint8Array,
  from: number,
  stop: number,
  delimiter: number,
  sink: PairSink,
  place: { line: number },
): number {
  const { least, most } = sink;
  const otherDelimiter = delimiter === SPACE ? TAB : delimiter;
  let lineStart = from;
  let count = 0;
  for (let at = from; at < stop && count < batch.length; at++) {
    const start = at;
    let value = 0;
    for (let digit; at < stop && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = (value * 10 + digit) | 0;
    if (
      at === start ||
      at === stop ||
      at - start > 9 ||
      (bytes[start] === ZERO && at - start > 1) ||
      value < least ||
      value > most
    )
      break;
    if ((count & 1) === 0) {
      if (bytes[at] !== delimiter && bytes[at] !== otherDelimiter) break;
    } else {
      if (bytes[at] === CR && at + 1 < stop) at++;
      if (bytes[at] !== LF) break;
      lineStart = at + 1;
    }
    batch[count++] = value;
  }
  place.line += count >> 1;
  if (count > 1) sink.take(batch.subarray(0, count & ~1));
  return lineStart;
}
