import { IntList } from '../int-list';
import type { Random } from '../random';

/** Adds an edge. A family never adds a loop, or the same edge twice. */
export type Join = (u: number, v: number) => void;

export function cycle(n: number, join: Join): void {
  for (let v = 0; v < n; v++) join(v, (v + 1) % n);
}

export function wheel(n: number, join: Join): void {
  cycle(n - 1, join);
  for (let v = 0; v < n - 1; v++) join(v, n - 1);
}

export function grid(n: number, join: Join): void {
  const width = Math.ceil(Math.sqrt(n));
  for (let v = 0; v < n; v++) {
    if (v % width > 0) join(v - 1, v);
    if (v >= width) join(v - width, v);
  }
  // A vertex alone in the last row would hang on a bridge.
  if (n % width === 1) join(n - width, n - 1);
}

export function sparseGrid(n: number, join: Join, random: Random): void {
  grid(n, (u, v) => {
    if (random.below(5) > 0) join(u, v);
  });
}

/** The pairing model, drawn again until it is simple: about 7 draws, whatever n is. */
export function cubic(n: number, join: Join, random: Random): void {
  const stubs = Int32Array.from({ length: 3 * n }, (_, i) => Math.floor(i / 3));
  while (!isSimplePairing(random.shuffle(stubs), n));
  for (let i = 0; i < stubs.length; i += 2) join(stubs[i], stubs[i + 1]);
}

function isSimplePairing(stubs: Int32Array, n: number): boolean {
  const neighbours = new Int32Array(3 * n).fill(-1);
  for (let i = 0; i < stubs.length; i++) {
    const other = stubs[i ^ 1];
    let slot = 3 * stubs[i];
    while (neighbours[slot] >= 0) if (neighbours[slot++] === other) return false;
    neighbours[slot] = other;
  }
  return true;
}

/** Barabási and Albert's model, grown from a triangle. */
export function preferential(n: number, join: Join, random: Random): void {
  const ends = new IntList(4 * n);
  ends.append([0, 1, 1, 2, 2, 0]);
  cycle(3, join);
  for (let v = 3; v < n; v++) {
    const first = ends.items[random.below(ends.length)];
    let second = first;
    while (second === first) second = ends.items[random.below(ends.length)];
    join(first, v);
    join(second, v);
    ends.append([first, v, second, v]);
  }
}

export function lopsidedBipartite(n: number, join: Join, random: Random): void {
  const hubs = Math.max(3, Math.floor(n / 10));
  for (let v = hubs; v < n; v++) {
    const chosen = new Set<number>();
    while (chosen.size < 3) chosen.add(random.below(hubs));
    for (const hub of chosen) join(hub, v);
  }
}

export function twoHubs(n: number, join: Join): void {
  for (let v = 2; v < n; v++) {
    join(0, v);
    join(1, v);
  }
}

/** A ladder whose rungs have `subdivisions` inner vertices each. The last rung also takes the vertices that are left over. */
export function ladder(n: number, join: Join, subdivisions: number): void {
  const step = subdivisions + 2;
  for (let left = 0; left + step <= n; left += step) {
    const right = left + 2 * step > n ? n - 1 : left + step - 1;
    for (let v = left; v < right; v++) join(v, v + 1);
    if (left === 0) continue;
    join(left - step, left);
    join(left - 1, right);
  }
}

/** Ears of 1 to 5 edges, mostly 3, and mostly attached to the last few vertices: what the repair of 3-ears finds hardest. */
export function shortEars(n: number, join: Join, random: Random): void {
  const innerCounts = [0, 1, 1, 2, 2, 2, 2, 2, 2, 3, 4];
  cycle(3, join);
  let built = 3;
  let mayAddChord = false;
  // The last vertex's two neighbours.
  let [before, after] = [1, 0];
  const pickEnd = (): number => built - 1 - random.below(random.below(4) > 0 ? Math.min(built, 8) : built);
  while (built < n) {
    const [from, to] = [pickEnd(), pickEnd()];
    const inner = Math.min(innerCounts[random.below(innerCounts.length)], n - built);
    if (from === to) continue;
    if (inner === 0) {
      if (mayAddChord && to !== built - 1 && to !== before && to !== after) join(to, built - 1);
      mayAddChord = false;
      continue;
    }
    for (let i = 0; i < inner; i++) {
      before = i === 0 ? from : built - 1;
      join(before, built++);
    }
    after = to;
    join(built - 1, after);
    mayAddChord = true;
  }
}

/** Wheels and cycles with a chord, of 3 to 6 vertices, each sharing one vertex with those before it. */
export function tinyBlocks(n: number, join: Join, random: Random): void {
  for (let built = 1; built < n;) {
    const size = Math.min(3 + random.below(4), n - built + 1);
    const shared = random.below(built);
    const joinHere: Join = (u, v) => join(u === 0 ? shared : built + u - 1, v === 0 ? shared : built + v - 1);
    if (size === 2) joinHere(0, 1);
    else if (size > 3 && random.below(3) === 0) wheel(size, joinHere);
    else {
      cycle(size, joinHere);
      if (size > 3) joinHere(0, 2);
    }
    built += size - 1;
  }
}

/** Half of the vertices are junctions of a thinned grid. The others are bends in its roads, or lie on dead ends. */
export function road(n: number, join: Join, random: Random): void {
  const junctions = Math.ceil(n / 2);
  let built = junctions;
  grid(junctions, (u, v) => {
    if (random.below(4) === 0) return;
    let last = u;
    while (built < n && random.below(3) === 0) join(last, (last = built++));
    join(last, v);
  });
  for (; built < n; built++) join(random.below(built), built);
}
