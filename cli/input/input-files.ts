import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { BiconnectError } from '../../core/base/errors';
import { describeSystemError } from '../../core/formats/files';
import { hasGraphExtension } from '../../core/formats/reading/read';
import { tell } from '../terminal/terminal';

export const CERTIFICATE_EXTENSION = 'cert.json';

export interface InputFile {
  /** `-` is standard input. */
  path: string;
  /** What results call it: its file name, or its path within the folder that was given. */
  name: string;
  /** What {name} stands for in an output's path. No two files have the same. */
  stem: string;
  /** Why it cannot be read, if that is known already. */
  error?: BiconnectError;
}

export interface Listing {
  /** Take every file of a folder, whatever its extension. */
  anyExtension: boolean;
  /** Outputs, which a second run must not take for graphs, and the files that go with the graphs. */
  except: string[];
}

/** The files that the arguments name, with folders searched in depth and in the order of their names. */
export function listInputFiles(args: string[], listing: Listing): InputFile[] {
  const files = args.flatMap((path) => {
    if (path === '-') return [inputFile(path, 'stdin')];
    return statusOf(path)?.isDirectory() ? listFolder(path, listing) : [inputFile(path, basename(path))];
  });
  tellApart(files);
  return files;
}

export function stemOf(name: string): string {
  return name.replace(/(?<=[^/])(\.[^./]+?)?(\.gz)?$/i, '');
}

function inputFile(path: string, name: string, error?: BiconnectError): InputFile {
  return { path, name, stem: stemOf(name), error };
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function listFolder(root: string, { anyExtension, except }: Listing): InputFile[] {
  const files: InputFile[] = [];
  const skipped: string[] = [];
  const outputs = new Set(except.map((path) => resolve(path)));
  const visited = new Set<string>();
  const unreadable = (path: string, name: string, reason: string): void => {
    files.push(
      inputFile(path, name || basename(resolve(path)), new BiconnectError('unreadable-file', `${path}: ${reason}.`)),
    );
  };

  const visit = (folder: string, prefix: string): void => {
    // Symbolic links may form a loop.
    if (visited.size === visited.add(realpathSync(folder)).size) return;
    for (const entry of readdirSync(folder).sort()) {
      const [path, name] = [join(folder, entry), prefix + entry];
      if (entry.startsWith('.') || entry.endsWith(`.${CERTIFICATE_EXTENSION}`) || outputs.has(resolve(path))) continue;
      const status = statusOf(path);
      if (status?.isDirectory()) tryToVisit(path, name);
      else if ((status?.isFile() ?? true) && (anyExtension || hasGraphExtension(entry)))
        files.push(inputFile(path, name));
      else skipped.push(name);
    }
  };
  const tryToVisit = (folder: string, name: string): void => {
    try {
      visit(folder, name && `${name}/`);
    } catch (error) {
      unreadable(folder, name, `cannot be read: ${describeSystemError(error)}`);
    }
  };

  tryToVisit(root, '');
  if (skipped.length > 0) {
    const names = skipped.slice(0, 3).join(', ') + (skipped.length > 3 ? ` and ${skipped.length - 3} more` : '');
    tell(`warning: ${root}: skipped what has no graph format's extension: ${names}. To read such a file, name it.`);
  }
  if (files.length === 0) unreadable(root, '', 'this folder holds no graph file');
  return files;
}

/** Files of one name are called by their paths. Their stems are numbered, ignoring case as some file systems do. */
function tellApart(files: InputFile[]): void {
  const firstPath = new Map<string, string>();
  const shared = new Set<string>();
  for (const { name, path } of files) {
    if (!firstPath.has(name)) firstPath.set(name, path);
    else if (firstPath.get(name) !== path) shared.add(name);
  }
  const taken = new Set(files.map(({ stem }) => stem.toLowerCase()));
  const lastNumber = new Map<string, number>();
  for (const file of files) {
    if (shared.has(file.name) && file.path !== '-') file.name = file.path;
    const key = file.stem.toLowerCase();
    let number = (lastNumber.get(key) ?? 0) + 1;
    while (number > 1 && taken.has(`${key}_${number}`)) number++;
    lastNumber.set(key, number);
    if (number > 1) file.stem += `_${number}`;
  }
}
