// How an option is declared. The flags, the checks, the job's schema and the server's parameters are made from that.
import { BiconnectError } from './errors';
import { plain } from './wording';

/** `type`, `enum`, `minimum`, `maximum`, `default` and `description` mean what they do in JSON Schema. */
export interface Declaration {
  readonly type: 'string' | 'number' | 'integer' | 'boolean';
  readonly description: string;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly mayBeInfinite?: boolean;
  readonly default?: string | number | boolean;
  /** What the command line's help calls the value. */
  readonly placeholder?: string;
  /** What `false` says, where that differs from leaving the option out. */
  readonly negation?: string;
  /** Its value is a file, unless it is in `enum`: a path on the command line, and an upload over HTTP. */
  readonly isFile?: boolean;
  /** It takes several files. */
  readonly isList?: boolean;
  /** What an error calls the option and asks for, where its name and type do not say it well. */
  readonly called?: string;
  readonly expected?: string;
}

/** As much of a declaration as a check needs. */
type Range = Omit<Declaration, 'description'> & Partial<Declaration>;

export type OptionTable<Name extends string = string> = Readonly<Record<Name, Declaration>>;

export function declarationsOf<Name extends string>(table: OptionTable<Name>): [Name, Declaration][] {
  return Object.entries(table) as [Name, Declaration][];
}

/** The `properties` of a JSON Schema for the options that can be written as text. It fills in no defaults. */
export function schemaPropertiesOf(table: OptionTable): Record<string, object> {
  const written = declarationsOf(table).filter(([, option]) => !option.isFile || option.enum !== undefined);
  return Object.fromEntries(
    written.map(([name, option]) => {
      const { type, minimum, maximum } = option;
      const fields = Object.entries({ type, description: helpOf(option), enum: option.enum, minimum, maximum });
      return [name, Object.fromEntries(fields.filter(([, value]) => value !== undefined))];
    }),
  );
}

export function helpOf({ description, default: fallback, type }: Declaration): string {
  return fallback === undefined || type === 'boolean' ? description : `${description} (default: ${fallback})`;
}

/** Refuses a value that the declaration does not allow. */
export function checkOption(name: string, option: Range, value: unknown): void {
  if (allows(option, value)) return;
  const expected = option.expected ?? expectation(option);
  throw new BiconnectError('invalid-option', `${option.called ?? name} must be ${expected}, not ${described(value)}.`, {
    option: name,
  });
}

function allows(
  { type, enum: choices, minimum = -Infinity, maximum = Infinity, mayBeInfinite }: Range,
  value: unknown,
): boolean {
  if (mayBeInfinite && value === Infinity) return true;
  if (type === 'boolean') return typeof value === 'boolean';
  if (type === 'string') return typeof value === 'string' && (choices?.includes(value) ?? value !== '');
  const isOfType = type === 'integer' ? Number.isSafeInteger(value) : Number.isFinite(value);
  return isOfType && (value as number) >= minimum && (value as number) <= maximum;
}

function expectation({ type, enum: choices, minimum, maximum }: Range): string {
  if (choices !== undefined) return choices.join(', ').replace(/, (?=[^,]*$)/, ' or ');
  const kind = { boolean: 'true or false', string: 'a name', integer: 'a whole number', number: 'a number' }[type];
  if (minimum !== undefined && maximum !== undefined) return `${kind} from ${minimum} to ${maximum}`;
  return minimum === undefined ? kind : `${kind}, ${minimum} or more`;
}

function described(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(plain(value));
  return Object(value) === value ? `this ${typeof value}` : String(value);
}

/** The values that are given, with the defaults of the others. */
export function checkOptions<Name extends string>(
  table: OptionTable<Name>,
  given: Partial<Record<NoInfer<Name>, unknown>>,
): object {
  const values: Record<string, unknown> = {};
  for (const [name, option] of declarationsOf(table)) {
    const value = given[name] === undefined ? option.default : given[name];
    if (value === undefined) continue;
    checkOption(name, option, value);
    values[name] = value;
  }
  return values;
}
