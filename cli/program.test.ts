import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanUp } from '../testing';
import { createProgram } from './program';
import { DIAMOND, Folder, ROOT } from './testing/folder';

afterEach(cleanUp);

const commands = createProgram().commands.map((command) => [command.name(), command] as const);

test.each(commands)('the help of %s has examples, and the command takes their options', (name, command) => {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const examples = [...help.matchAll(new RegExp(`^  biconnect ${name}\\b([^|>\\n]*)`, 'gm'))];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, args] of examples) expect(command.parseOptions(args.trim().split(' ')).unknown).toEqual([]);
});

test('the manual names every command and option', () => {
  const manual = readFileSync(join(ROOT, 'docs', 'cli.md'), 'utf8');
  const names = commands.flatMap(([name, command]) => [name, ...command.options.map(({ long }) => long)]);
  expect(names.filter((name) => !new RegExp(`[\` ]${name}[\` ]`).test(manual))).toEqual([]);
});

test.each([
  ['sovle d.edges', 'Did you mean solve?'],
  ['solve', "missing required argument 'files'"],
  ['solve d.edges --time-limit 5m', 'It must be a number'],
  ['solve d.edges --time-limit -1', 'the time limit must be'],
  ['solve d.edges --threads 0', 'threads must be'],
  ['solve d.edges --format pdf', 'there is no format "pdf"'],
  ['solve d.edges -o kept.shp', 'cannot be written. Choose from'],
  ['solve d.edges -o kept.png', 'use -o FILE.svg or --report'],
  ['solve d.edges -o --json', 'It must be a path'],
  ['solve d.edges -o - --json', 'cannot both have standard output'],
  ['solve - -', 'standard input can be read only once'],
  ['submit d.edges -o kept.edges', '-o needs --wait'],
  ['batch d.edges --priority 0', 'priority must be'],
  ['generate moebius 10', 'moebius'],
])('%s is wrong usage', async (command, message) => {
  const folder = new Folder({ 'd.edges': DIAMOND });
  expect(await folder.run(command)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(folder.list()).toEqual(['d.edges']);
});

test('--help and --version succeed', async () => {
  const folder = new Folder();
  expect(await folder.run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Exit status') });
  expect(await folder.run('--version')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
});

test('solve loads nothing for queues, drawings or proofs until it needs it', async () => {
  const folder = new Folder({
    'd.edges': DIAMOND,
    'list.js': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  folder.env.NODE_OPTIONS = '--require ./list.js';
  const { stderr } = await folder.run('solve d.edges');
  const libraries = new Set(Array.from(stderr.matchAll(/node_modules\/([^@/]+)\//g), ([, name]) => name));
  expect([...libraries].sort()).toEqual(['commander', 'csv-parse', 'flatqueue']);
});
