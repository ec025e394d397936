// What to try next. A page shows the text alone, a terminal adds the flags, and the console makes buttons of them.
import { asFlag, flagOf } from '../../base/flags';

/** An option by its name in the library. */
export interface Setting {
  readonly option: string;
  readonly suggestedValue?: string | number | boolean;
}

export interface Advice {
  /** It names no flag. */
  readonly text: string;
  /** Any one of them may do. */
  readonly settings: Setting[];
}

export function advice(text: string, ...settings: Setting[]): Advice {
  return { text, settings };
}

export function withFlags({ text, settings }: Advice): string {
  const flags = settings.map(({ option, suggestedValue }) =>
    suggestedValue === undefined ? flagOf(option) + (option === 'add' ? ' FILE' : '') : asFlag(option, suggestedValue),
  );
  return flags.length === 0 ? text : `${text.slice(0, -1)} (${flags.join(' or ')}).`;
}
