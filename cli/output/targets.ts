// The files that the flags ask for.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { extensionOf } from '../../core/formats/formats';
import { outputFormat } from '../../core/formats/write';
import { isLinkList, listFormat, type OutputKind } from '../../core/output/kinds';
import { usageError } from '../ending';
import type { OutputFlags } from '../flags';
import { CERTIFICATE_EXTENSION } from '../input/input-files';

export const NAME = '{name}';
/** Stands for the extension that suits each graph. A path cannot hold this character. */
export const IN_KIND = '\0';
const PICTURES = ['png', 'jpg', 'jpeg', 'pdf', 'html', 'htm'];

export interface Target {
  kind: OutputKind;
  flag: string;
  path: string;
  /** Of a list of links. Missing until the graph is known, if the path ends in IN_KIND. */
  format?: string;
}

/** The files to write for each graph. Refuses a format that cannot be written. */
export function targetsOf(flags: OutputFlags): Target[] {
  if (flags.outFormat !== undefined) outputFormat(undefined, flags.outFormat);
  const target = (kind: OutputKind, flag: string, given: string | undefined, nameInFolder: string): Target[] => {
    if (given === undefined) return [];
    const path = flag === '--out-dir' || isFolder(given) ? join(given, `${NAME}.${nameInFolder}`) : given;
    return [{ kind, flag, path, format: formatOf(kind, path, flags.outFormat) }];
  };
  const isDrawing = (path: string): boolean => extensionOf(path) === 'svg';
  return [
    ...(flags.output ?? []).flatMap((path) => target(isDrawing(path) ? 'drawing' : 'answer', '-o', path, IN_KIND)),
    ...target('answer', '--out-dir', flags.outDir, IN_KIND),
    ...target('dropped', '--dropped', flags.dropped, `dropped.${IN_KIND}`),
    ...target('added', '--added', flags.added, `added.${IN_KIND}`),
    ...target('links', '--links', flags.links, 'links.csv'),
    ...target('certificate', '--certificate', flags.certificate, CERTIFICATE_EXTENSION),
    ...target('events', '--events', flags.events, 'events.jsonl'),
    ...target('trace', '--trace', flags.trace, 'trace.jsonl'),
    ...target('report', '--report', flags.report, 'html'),
  ];
}

function formatOf(kind: OutputKind, path: string, outFormat: string | undefined): string | undefined {
  if (!isLinkList(kind)) return undefined;
  if (path.endsWith(IN_KIND)) return outFormat;
  const file = path.replaceAll(NAME, 'name');
  const extension = extensionOf(file);
  if (kind === 'answer' && outFormat === undefined && PICTURES.includes(extension)) {
    const advice = 'For a picture, use -o FILE.svg or --report FILE.html.';
    throw usageError(`${path}: .${extension} files cannot be written with -o. ${advice}`);
  }
  const goesByExtension = (kind === 'links' || kind === 'added') && extension !== '';
  return listFormat(kind, file, goesByExtension ? undefined : outFormat);
}

function isFolder(path: string): boolean {
  try {
    return path !== '-' && (/[\\/]$/.test(path) || statSync(path).isDirectory());
  } catch {
    return false;
  }
}
