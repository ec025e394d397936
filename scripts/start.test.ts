import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { DIAMOND, Folder, jsonLines, ROOT } from '../cli/testing/folder';
import { longTest } from '../core/testing/sweeps';
import { cleanUp } from '../testing';

afterEach(cleanUp);

function npmStart(folder: Folder, ...args: string[]) {
  // A build would replace the console's files under the other tests.
  Object.assign(folder.env, { INIT_CWD: folder.path, BICONNECT_BUILT: '1' });
  return folder.startProgram(process.execPath, [join(ROOT, 'scripts', 'start.js'), ...args]).exited;
}

longTest('with no file named, it solves the examples through Redis, each to its optimum', async () => {
  const { status, stdout, stderr } = await npmStart(new Folder(), '--time-limit', '60', '--json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining('solving through a private Redis') });
  expect(jsonLines(stdout).map(({ optimal }) => optimal)).toEqual(
    Folder.withExamples()
      .list('examples')
      .map(() => true),
  );
});

test('where redis-server cannot be installed, it prints the command and solves in its own process', async () => {
  const refusing = '#!/bin/sh\nexit 1\n';
  const folder = new Folder({ 'd.edges': DIAMOND, 'bin/apt-get': refusing, 'bin/sudo': refusing });
  for (const program of folder.list('bin')) chmodSync(join(folder.path, 'bin', program), 0o755);
  folder.env.PATH = join(folder.path, 'bin');
  const { status, stdout, stderr } = await npmStart(folder, 'd.edges');
  expect(stderr).toMatch(/^ +(sudo )?apt-get install .*redis-server$/m);
  expect(stdout).toContain('d.edges: kept 4 of 5 edges');
  expect(status).toBe(0);
});
