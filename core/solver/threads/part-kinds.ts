import { BiconnectError } from '../../base/errors';
import { BOUND_PARTS } from '../../bounds/parts';
import { IMPROVE_PARTS } from '../../search/parts';
import type { PartKind } from '../../strategy/executor';

const KINDS: readonly PartKind[] = [...BOUND_PARTS, ...IMPROVE_PARTS];

export function partKindNamed(name: string): PartKind {
  const kind = KINDS.find((known) => known.name === name);
  if (kind === undefined)
    throw new BiconnectError('unsupported-version', 'this biconnect does not know that kind of part. Upgrade it.');
  return kind;
}
