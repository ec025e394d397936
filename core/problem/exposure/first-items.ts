/** Of the items below `count` that pass the test, the first `limit` in this order. It sorts few of the others. */
export function firstItems(
  count: number,
  limit: number,
  order: (one: number, other: number) => number,
  test: (item: number) => boolean,
): number[] {
  const found: number[] = [];
  const trim = (): number[] => found.sort(order).splice(limit);
  for (let item = 0, last = -1; item < count; item++) {
    if (!test(item) || (last >= 0 && order(item, last) > 0)) continue;
    if (found.push(item) > 2 * limit) [last] = trim();
  }
  trim();
  return found;
}
