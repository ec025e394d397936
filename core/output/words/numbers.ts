export function grouped(value: number): string {
  return value.toLocaleString('en-US');
}

export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "a, b and c", or "a, b or c" */
export function listed(items: (string | false | undefined)[], type?: Intl.ListFormatType): string {
  return new Intl.ListFormat('en-GB', { type }).format(items.filter((item) => typeof item === 'string'));
}

/** "A, B, C and 4 more", with semicolons if a name has a comma. */
export function someOf(names: string[], more: number): string {
  return (
    names.join(names.some((name) => name.includes(',')) ? '; ' : ', ') + (more > 0 ? ` and ${grouped(more)} more` : '')
  );
}

/** Two significant digits, rounded up, so that "within this much" stays true. */
export function percentAtMost(fraction: number): string {
  if (fraction <= 0) return '0\u00a0%';
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(100 * fraction)));
  const value = Math.ceil(100 * fraction * 10 ** decimals - 1e-9) / 10 ** decimals;
  return `${value.toLocaleString('en-US', { maximumFractionDigits: decimals })}\u00a0%`;
}

export function duration(seconds: number): string {
  const [value, unit] = seconds < 0.9995 ? [1000 * seconds, 'ms'] : [seconds, 's'];
  return `${grouped(Number(value.toPrecision(value < 1 ? 1 : 3)))}\u00a0${unit}`;
}

/** Short enough for a path, and exact enough for the deepest zoom. */
export function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}
