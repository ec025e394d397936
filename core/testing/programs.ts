import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Tests that need a program which `npm test` does not install. Without it they are skipped, saying so, but in CI they fail. */
export function describeWith(name: string, found: unknown, title: string, tests: () => void): void {
  if (found) return describe(title, tests);
  if (process.env.CI === 'true')
    return test(title, () => Promise.reject(new Error(`${name} is not on the PATH, and CI must run these tests.`)));
  process.stderr.write(`Skipped, since ${name} is not on the PATH: ${title}\n`);
  describe.skip(title, tests);
}
