import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { DIST } from '../../testing';

export const ROOT: string = join(DIST, '..');

export interface Instruction {
  readonly keyword: string;
  readonly text: string;
}

/** The Dockerfile's stages, each starting with its FROM. */
export function readStages(): Instruction[][] {
  const stages: Instruction[][] = [];
  for (const [, keyword, text] of readFileSync(join(ROOT, 'Dockerfile'), 'utf8')
    .replaceAll('\\\n', '')
    .matchAll(/^([A-Z]+) +(.*)$/gm)) {
    if (keyword === 'FROM') stages.push([]);
    stages[stages.length - 1].push({ keyword, text });
  }
  return stages;
}

/** What the final image sets with this keyword. */
export function imageSetting(keyword: string): string {
  const found = readStages()
    .flat()
    .findLast((instruction) => instruction.keyword === keyword);
  if (found === undefined) throw new Error(`The Dockerfile has no ${keyword}.`);
  return found.text;
}

/** The JSON array that ends an ENTRYPOINT, CMD or HEALTHCHECK. */
export function imageCommand(keyword: string): string[] {
  const text = imageSetting(keyword);
  return JSON.parse(text.slice(text.indexOf('[')));
}

/** Whether .dockerignore lets a path in: the last line that matches it, or a folder above it, decides. */
export function inBuildContext(path: string): boolean {
  const lines = readFileSync(join(ROOT, '.dockerignore'), 'utf8')
    .split('\n')
    .filter((line) => line !== '' && !line.startsWith('#'));
  const selfAndAbove = path.split('/').map((_, i, parts) => posix.join(...parts.slice(0, i + 1)));
  const deciding = lines.findLast((line) =>
    selfAndAbove.some((candidate) => toRegExp(line.replace(/^!/, '')).test(candidate)),
  );
  // Docker enters a folder that is left out, to reach an exception within it.
  return deciding === undefined || deciding.startsWith('!') || lines.some((line) => line.startsWith(`!${path}/`));
}

function toRegExp(pattern: string): RegExp {
  const meanings: Record<string, string> = { '**/': '(.*/)?', '*': '[^/]*', '.': '\\.' };
  return new RegExp(`^${pattern.replace(/\*\*\/|\*|\./g, (token) => meanings[token])}$`);
}
