import type { Poll } from '../graph/pacer';

const DIGITS = 1 << 16;
/** Fewer edges than this are sorted sooner than the counters are cleared. */
const FEWEST_FOR_RADIX = 4000;

/** Sorts edges in place, cheapest first, and keeps ties in their order. O(m), by the bits of the costs. */
export function sortByCost(edges: Int32Array, costs: Float64Array | undefined, poll?: Poll): Int32Array {
  if (costs === undefined) return edges;
  if (edges.length < FEWEST_FOR_RADIX) return edges.sort((e, f) => costs[e] - costs[f]);
  const bits = new DataView(costs.buffer, costs.byteOffset, costs.byteLength);
  const digits = new Uint16Array(edges.length);
  const sorted = new Int32Array(edges.length);
  for (let byte = 0; byte < 8; byte += 2) {
    // Leaves out the sign, which only a negative zero has.
    const mask = byte === 6 ? 0x7fff : 0xffff;
    const starts = new Int32Array(DIGITS + 1);
    for (let i = 0; i < edges.length; i++) starts[(digits[i] = bits.getUint16(8 * edges[i] + byte, true) & mask) + 1]++;
    for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < edges.length; i++) sorted[starts[digits[i]]++] = edges[i];
    edges.set(sorted);
    poll?.();
  }
  return edges;
}
