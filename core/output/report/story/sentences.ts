import type { LemmaCase } from '../../../base/events';

const PAIR = 'The pendant 3-ears x‑v‑w‑y and x₂‑v₂‑w₂‑y₂';
const SHARED_END = `${PAIR} are adjacent and share the end y, so they become one 5-ear`;
const MERGED = 'The first ear at the 3-ear x‑v‑w‑y runs from v';
const ABSORBED = 'The 3-ear x‑v‑w‑y and the pendant 3-ear v‑v′‑w′‑y on it become one 5-ear, which leaves by';
const REROUTED = 'A path from w through later ears ends';

/** What each case changes, in the letters that its lemma gives to the vertices. */
export const SENTENCES: Record<LemmaCase, string> = {
  redundant:
    'The link d‑e was deleted before the ears were chosen: a and b have no other links, so every answer ' +
    'has the path d‑a‑c‑b‑e, and some best answer does without d‑e.',
  'distinct-ends': `${PAIR} become one 5-ear from y to y₂, through the link v‑v₂.`,
  'shared-end-near': `${SHARED_END} through the link w‑v₂.`,
  'shared-end-far': `${SHARED_END} through the links v‑v₂ and w‑w₂.`,
  'shared-end-outside': `${SHARED_END} through the links u‑w and v‑v₂.`,
  'shared-end-swapped': `${SHARED_END} through the link w‑u, with their roles swapped so that w has that third link.`,
  inner: `${MERGED} to w, so it takes the place of the link v‑w.`,
  start: `${MERGED} back to x, so it takes the place of the link x‑v.`,
  outside: `${MERGED} to z, so the two become one ear from z to y, without the link x‑v.`,
  'far-neighbour': `${ABSORBED} the link w′‑u.`,
  'near-neighbour': `${ABSORBED} the link v′‑u.`,
  postpone: 'The pendant 3-ears at x‑v‑w‑y move to the end of the order, so that another kind of ear is its first.',
  'reroute-inner': `${REROUTED} in v, so the 3-ear x‑v‑w‑y takes it in place of the link v‑w.`,
  'reroute-end': `${REROUTED} in y, so the 3-ear x‑v‑w‑y takes it in place of the link w‑y.`,
  'reroute-outside':
    `${REROUTED} in a, and makes one ear with the link w‑v and the ear from v to y, ` +
    'in place of the 3-ear x‑v‑w‑y.',
  exchange: 'The 3-ear x‑v‑w‑y and the 2-ear v‑u‑y exchange w and u, since u has a third link to reroute along.',
};
