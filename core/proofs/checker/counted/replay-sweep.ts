import { integers, list, refuse } from '../shape';

const FULL = -1;
const MOST_WIDTH = 64;

/** Checks that each table holds whatever the one before it can become, and that the last is empty. */
export function replaySweep(degree: Int32Array, ends: number[], witness: Record<string, unknown>): void {
  const states = list(witness.states, 'states').map((state) => integers(state, 'a state', FULL, MOST_WIDTH - 1));
  const keys = states.map(keyOf);
  const tables = list(witness.tables, 'tables').map((table) => integers(table, 'a table', 0, states.length - 1));
  if (tables.at(-1)?.length !== 0 || 2 * tables.length > ends.length)
    refuse('the last table must be empty, and have an edge');

  const toCome = degree.slice();
  let unmet = degree.length;
  let frontier: number[] = [];
  let before: number[][] = [[]];
  tables.forEach((table, index) => {
    const width = frontier.length;
    const [a, b] = ends.slice(2 * index, 2 * index + 2).map((v) => {
      if (toCome[v]-- === degree[v]) frontier.push(v);
      return frontier.indexOf(v);
    });
    unmet -= frontier.length - width;
    if (frontier.length > MOST_WIDTH) refuse(`a frontier may have ${MOST_WIDTH} vertices at most`);
    const remaining = frontier.filter((v) => toCome[v] > 0);
    const newPlaces = frontier.map((v) => remaining.indexOf(v));
    const listed = new Set(table.map((state) => keys[state]));
    const demandListed = (farEnds: number[]): void => {
      const lacks = (place: number): number => (farEnds[place] === FULL ? 0 : farEnds[place] === place ? 2 : 1);
      if (lacks(a) > toCome[frontier[a]] || lacks(b) > toCome[frontier[b]]) return;
      const next = farEnds
        .filter((_, place) => newPlaces[place] >= 0)
        .map((end) => (end === FULL ? FULL : newPlaces[end]));
      if (!listed.has(keyOf(next))) refuse(`table ${index} lacks a state`);
    };
    for (const state of before) {
      if (state.length !== width || state.some((end, place) => end !== FULL && state[end] !== place)) {
        refuse(`table ${index - 1} has a state that does not pair the vertices of its frontier`);
      }
      const farEnds = frontier.map((_, place) => (place < width ? state[place] : place));
      demandListed(farEnds);
      const [endA, endB] = [farEnds[a], farEnds[b]];
      if (endA === FULL || endB === FULL) continue;
      farEnds[a] = farEnds[b] = FULL;
      if (endA !== b) {
        [farEnds[endA], farEnds[endB]] = [endB, endA];
        demandListed(farEnds);
      } else if (unmet === 0 && farEnds.every((end) => end === FULL))
        refuse(`edge ${index} may close a Hamiltonian cycle`);
    }
    frontier = remaining;
    before = table.map((state) => states[state]);
  });
}

function keyOf(state: number[]): string {
  let key = '';
  for (const end of state) key += String.fromCharCode(end - FULL);
  return key;
}
