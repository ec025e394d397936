import { checkSelection, type SelectionFlags, steer } from '../running/selection';

export function run(ids: string[], flags: SelectionFlags): Promise<number> {
  checkSelection(ids, flags.all ?? false, flags, '--all');
  return steer(ids, flags, {
    one: (producer, id) => producer.status(id).then((status) => producer.remove(id).then(() => status)),
    all: (producer) => producer.removeAll(flags),
    line: ({ id, name }) => `${name}: job ${id} is removed`,
  });
}
