// How an option is written on the command line.
import { plain } from './wording';

/** `timeLimit` is `--time-limit`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** With its value, quoted for a shell where it has to be. */
export function asFlag(name: string, value: string | number | boolean): string {
  if (typeof value === 'boolean') return flagOf(value ? name : `no-${name}`);
  return `${flagOf(name)} ${shellWord(String(value))}`;
}

export function shellWord(text: string): string {
  return /^[\p{L}\p{N}_.,:=/+@%-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Several options on one line, for a message. Long values are cut short. */
export function asFlags(options: object): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return given
    .map(([name, value]) => asFlag(name, typeof value === 'boolean' ? value : plain(String(value))))
    .join(' ');
}
