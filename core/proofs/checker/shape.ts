import { BiconnectError } from '../../base/errors';

export const MAX_INTEGER: number = Number.MAX_SAFE_INTEGER;

/** With `option`, it cannot be checked until that is given. */
export function refuse(reason: string, option?: string): never {
  throw new BiconnectError('invalid-certificate', reason, { option });
}

/** Any other field is refused, so that a certificate can say nothing that goes unchecked. */
export function object<Field extends string>(
  value: unknown,
  what: string,
  fields: readonly Field[],
): Record<Field, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) refuse(`${what} must be an object`);
  for (const field of Object.keys(value)) {
    if (!fields.includes(field as Field)) refuse(`${what} has the unknown field ${JSON.stringify(field.slice(0, 40))}`);
  }
  return value as Record<Field, unknown>;
}

export function list(value: unknown, what: string, length?: number): unknown[] {
  if (!Array.isArray(value)) refuse(`${what} must be a list`);
  if (length !== undefined && value.length !== length)
    refuse(`${what} must have ${length} entries, not ${value.length}`);
  return value;
}

export function optionalList(value: unknown, what: string): unknown[] {
  return value === undefined ? [] : list(value, what);
}

export function integer(value: unknown, what: string, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(
    `${what}: expected a whole number from ${least} to ${most}, found ${typeof value === 'number' ? value : 'no number'}`,
  );
}

export function integers(value: unknown, what: string, least: number, most: number, length?: number): number[] {
  const entries = list(value, what, length);
  for (let i = 0; i < entries.length; i++) integer(entries[i], what, least, most);
  return entries as number[];
}

/** Says in which block a check has failed. */
export function inBlock(index: number, check: () => number): number {
  try {
    return check();
  } catch (error) {
    throw error instanceof BiconnectError ? refuse(`block ${index}: ${error.message}`) : error;
  }
}
