// A choice of nodes or links, as its option is written: NAME=VALUE,VALUE, NAME alone, or a word such as all.
import { listOf, valuesIn } from '../../core/base/value-list';

export interface Which {
  readonly name: string;
  /** Missing for a name alone. Empty while the user has yet to choose any. */
  readonly values?: string[];
}

export function parseWhich(text: string, names: readonly string[] = []): Which {
  const split = names.includes(text) ? -1 : text.indexOf('=');
  if (split < 0) return { name: text };
  const list = text.slice(split + 1);
  return { name: text.slice(0, split), values: list === '' ? [] : valuesIn(list) };
}

export function isUnfinished(text: string | undefined): boolean {
  return parseWhich(text ?? '').values?.length === 0;
}

/** Adds the value to the choice, or takes it out if it is there. */
export function toggled({ name, values = [] }: Which, value: string): string {
  return `${name}=${listOf(values.includes(value) ? values.filter((each) => each !== value) : [...values, value])}`;
}
