// What can be made of an answer, and in which formats.
import { BiconnectError } from '../base/errors';
import { extensionOf } from '../formats/formats';
import { extensionFor, outputFormat } from '../formats/write';
import type { Network } from '../network/network';

/** Each is some of the links, in any format that a graph can be written in. */
const LINK_LISTS = ['answer', 'dropped', 'added', 'links'] as const;
const OWN_EXTENSIONS = {
  certificate: 'json',
  events: 'jsonl',
  trace: 'jsonl',
  report: 'html',
  drawing: 'svg',
} as const;

export type LinkList = (typeof LINK_LISTS)[number];
export type OutputKind = LinkList | keyof typeof OWN_EXTENSIONS;

/** These give a link no named attributes. */
const BARE_FORMATS = ['edges', 'dimacs', 'pajek', 'sif'];

export function isLinkList(kind: OutputKind): kind is LinkList {
  return (LINK_LISTS as readonly string[]).includes(kind);
}

export function holdsAttributes(format: string): boolean {
  return !BARE_FORMATS.includes(format);
}

/** The format that is asked for, or else the path's. Throws if there is none that suits the list. */
export function listFormat(kind: LinkList, path: string | undefined, format?: string): string {
  const isTable = (kind === 'links' || kind === 'added') && extensionOf(path ?? '') === '';
  const chosen = outputFormat(path, format ?? (isTable ? 'csv' : undefined));
  // A model keeps all its pipes, and would mark those that are not in the list as dropped.
  if (chosen === 'epanet' && kind !== 'answer')
    throw new BiconnectError(
      'invalid-option',
      'an EPANET model holds only the whole answer. Write csv, xlsx or geojson.',
    );
  if (kind !== 'links' || holdsAttributes(chosen)) return chosen;
  throw new BiconnectError(
    'invalid-option',
    `the format ${chosen} cannot hold each link's fate. Write csv, xlsx or geojson.`,
  );
}

/** The input's own format where that can be written. Otherwise the plainest that loses no attribute. */
export function formatInKind(kind: LinkList, { name, vertexAttributes, edgeAttributes }: Network): string {
  const file = name.replace(/#\d+$/, '');
  if (kind === 'links' || kind === 'added' || (kind === 'dropped' && extensionOf(file) === 'inp')) return 'csv';
  try {
    if (extensionOf(file) !== '') return outputFormat(file);
  } catch {
    // That format is only read.
    if (/\.(shp|shz|zip|fgb|km[lz]|osm|pbf)(\.gz)?$/i.test(file)) return 'gpkg';
    if (/\.(xls|ods)$/i.test(file)) return 'xlsx';
  }
  return vertexAttributes.length + edgeAttributes.length > 0 ? 'graphml' : 'edges';
}

/** Without its dot. */
export function extensionOfOutput(kind: OutputKind, network: Network, format?: string): string {
  return isLinkList(kind) ? extensionFor(format ?? formatInKind(kind, network)) : OWN_EXTENSIONS[kind];
}
