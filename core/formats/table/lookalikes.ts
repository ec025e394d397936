import { shown } from '../../base/wording';
import { composedForm } from '../../network/ids';

/** The bullets, brackets and commas of a typed list cling to its ids. */
const IN_PUNCTUATION = /^(?:[-*•] |[([{'“‘]{0,4})([^]*?)(?:[)\]}'”’.,;:]{0,4}|: \d[\d.]{0,20})$/;
/** Shorter ids, such as a and A, differ in case on purpose. */
const SHORTEST_NAME = 3;

/** A warning about the first two ids that a person would take for the same. */
export function describeLookalikes(ids: Iterable<string>): string[] {
  const seen = new Map<string, string>();
  for (const id of ids) {
    const bare = IN_PUNCTUATION.exec(id.normalize('NFKC').trim())![1];
    const look = bare.length < SHORTEST_NAME ? bare : bare.toLowerCase();
    const other = seen.get(look);
    if (other !== undefined && composedForm(other) !== composedForm(id))
      return [`read ${shown(other)} and ${shown(id)} as two vertices: if they are one, type them alike`];
    seen.set(look, id);
  }
  return [];
}
