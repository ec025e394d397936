// From what is typed in the fields to the parameters of a request.
import type { Declaration } from '../../core/base/option-table';
import { valueWith } from '../../core/network/numbers';
import { ApiError, type Query } from '../api';
import { OPTIONS, valueWords, withoutNoise, wordingOf } from './words';

/** The text of each field, by its option's name. */
export type Values = Readonly<Record<string, string | undefined>>;

export function isNumeric({ type }: Declaration): boolean {
  return type === 'number' || type === 'integer';
}

/** Throws for a number that its option does not allow, in the field's own unit. */
export function parametersOf(values: Values, names: readonly string[]): Query {
  const parameterOf = (name: string): Query[string] => {
    const text = values[name] ?? '';
    if (!isNumeric(OPTIONS[name])) return text;
    return text.trim() === '' ? '' : numberOf(name, text.trim());
  };
  return Object.fromEntries(names.filter((name) => name in OPTIONS).map((name) => [name, parameterOf(name)]));
}

function numberOf(name: string, text: string): number {
  const { type, minimum = -Infinity, maximum = Infinity } = OPTIONS[name];
  const { label, scale = 1 } = wordingOf(name);
  // The console writes 1,500 for fifteen hundred, so that reading comes first.
  const typed = [valueWith('.', text), valueWith(',', text)].find(Number.isFinite) ?? NaN;
  const value = scale === 1 ? typed : withoutNoise(typed / scale);
  const nearest = Math.min(maximum, Math.max(minimum, type === 'integer' ? Math.round(value) : value));
  if (nearest === value) return value;

  const kind = type === 'integer' ? 'a whole number' : 'a number';
  // A limit that only guards the arithmetic has too many digits to be told.
  const [least, most] = [minimum, maximum].map(
    (limit) => Number.isSafeInteger(Math.ceil(limit)) && valueWords(name, limit),
  );
  const range = least && most ? ` from ${least} to ${most}` : least ? `, ${least} or more` : '';
  const isAbsurd = value > maximum && !most;
  throw new ApiError(400, {
    code: 'invalid-option',
    reason: isAbsurd ? `“${label}” is too large.` : `“${label}” must be ${kind}${range}.`,
    option: name,
    suggestedValue: Number.isNaN(nearest) || isAbsurd ? undefined : nearest,
  });
}
