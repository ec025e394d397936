// Several values in one option, with commas between them. As in CSV, a value that holds a comma stands in quotes.

const VALUE_AND_COMMA = /\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)/gy;

export function listOf(values: readonly string[]): string {
  return values.map((value) => (/^\s|[,"]|\s$|^$/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join(',');
}

export function valuesIn(list: string): string[] {
  return Array.from(list.matchAll(VALUE_AND_COMMA))
    .filter(({ index }) => index < list.length || index === 0)
    .map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim());
}
