// Follows the manual's links, and runs its examples: the blocks marked `sh run` or `js run`, in a folder where biconnect is installed.
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { longTest } from '../core/testing/sweeps';
import { cleanUp, DIST, startRedis } from '../testing';
import { Folder, ROOT } from './testing/folder';

afterEach(cleanUp);

const PAGES = ['.', 'docs'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name)),
);

function examplesOf(page: string) {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(sh|js) run\n([^]*?)^```$/gm);
  return Array.from(blocks, ([, language, code]) => ({ language, code }));
}

function install(folder: Folder): void {
  const bin = join(folder.path, 'node_modules', '.bin');
  mkdirSync(bin, { recursive: true });
  symlinkSync(ROOT, join(bin, '..', 'biconnect'));
  writeFileSync(
    join(bin, 'biconnect'),
    `#!/bin/sh\nexec "${process.execPath}" "${join(DIST, 'cli', 'main.js')}" "$@"\n`,
    { mode: 0o755 },
  );
  folder.env.PATH = bin + delimiter + folder.env.PATH;
  // Should npx not find the command here, it must not fetch one.
  folder.env.npm_config_offline = 'true';
}

/** Makes `console.log(x); // → TEXT` fail unless it prints TEXT, and the program fail unless every such line is reached. */
function withAssertions(code: string): string {
  let claims = 0;
  const body = code.replace(
    /console\.log\((.*)\); *\/\/ → (.*)$/gm,
    (_, args, text) => `claim(${claims++}, ${JSON.stringify(text)}, ${args});`,
  );
  expect(body).not.toContain('→');
  return `
    import { equal as mustEqual } from 'node:assert/strict';
    import { format as asPrinted } from 'node:util';
    const claimsMet = new Set();
    const claim = (index, text, ...values) => (mustEqual(asPrinted(...values), text), claimsMet.add(index));
    ${body}
    mustEqual(claimsMet.size, ${claims});`;
}

test.each(['README.md', 'docs/library.md'])('%s has examples to run', (page) => {
  expect(examplesOf(page).length).toBeGreaterThan(0);
});

test('the examples of README.md do what they say', () => runExamples('README.md'));

const MANUAL = PAGES.filter((page) => page !== 'README.md' && examplesOf(page).length > 0);
longTest.each(MANUAL)('the examples of %s do what they say', (page) => runExamples(page));

async function runExamples(page: string) {
  const folder = Folder.withExamples();
  install(folder);
  folder.env.REDIS_URL = (await startRedis()).url;
  for (const { language, code } of examplesOf(page)) {
    if (language === 'js') folder.write('example.mjs', withAssertions(code));
    const example =
      language === 'js'
        ? folder.startProgram(process.execPath, ['example.mjs'])
        : folder.startProgram('bash', ['-eo', 'pipefail', '-c', code]);
    const { status, stderr } = await example.exited;
    if (status !== 0) throw new Error(`This example exited with ${status}:\n\n${code}\n${stderr}`);
  }
}

function anchorsOf(path: string): string[] {
  const headings = readFileSync(path, 'utf8').matchAll(/^#+ (.*)$/gm);
  return Array.from(headings, ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('every link of %s leads to a file, and to a heading that it has', (page) => {
  const links = Array.from(
    readFileSync(join(ROOT, page), 'utf8').matchAll(/(?:\]\(|src=")(?!https?:)([^)"]+)/g),
    ([, link]) => link,
  );
  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#');
    const path = file === '' ? join(ROOT, page) : join(ROOT, dirname(page), file);
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
  expect(broken).toEqual([]);
});
