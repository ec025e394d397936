// Runs the examples of docs/server.md: the blocks marked `api`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Folder, ROOT } from '../cli/testing/folder';
import { cleanUp } from '../testing';
import { TestServer } from '../testing/server';

const manual = readFileSync(join(ROOT, 'docs', 'server.md'), 'utf8');
let folder;

beforeAll(async () => {
  folder = Folder.withExamples();
  const { url, token } = await TestServer.serve(['--threads', '1']);
  Object.assign(folder.env, { API: url, BICONNECT_TOKEN: token, no_proxy: '127.0.0.1' });
});
afterAll(cleanUp);

function runExample(language, program, flags) {
  const [, code] = new RegExp(`^\`\`\`${language} api\\n([^]*?)^\`\`\`$`, 'm').exec(manual);
  return folder.startProgram(program, [...flags, '-c', code]).exited;
}

test('the curl example follows a job, and saves the links to build', async () => {
  expect(await runExample('sh', 'bash', ['-eo', 'pipefail'])).toMatchObject({ status: 0, stderr: '' });
  expect(folder.read('events.txt')).toMatch(/"type":"incumbent"[^]*event: end\ndata: .*"state":"completed"/);
  expect(folder.read('build.csv')).toMatch(/added.*Durness/);
});

test('the Python example saves the answer whose size it prints', async () => {
  const { status, stdout, stderr } = await runExample('python', 'python3', []);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [header, ...links] = folder
    .read('kept.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const km = links.reduce((sum, cells) => sum + Number(cells[header.indexOf('km')]), 0);
  expect(stdout).toBe(`Keep ${links.length} links, ${km.toFixed(1)} km\n`);
});
