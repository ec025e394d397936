// From a utility's own file to a plan that has no weak point, and that its own tools open.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInEpanet } from '../core/formats/models/testing/toolkit';
import { describeWith, findProgram } from '../core/testing/programs';
import { cleanUp, runCli, scratchFolder } from '../testing';

const FOLDER = join(__dirname, '..', '..', 'shared', 'utilities');
const ogrinfo = findProgram('ogrinfo');

afterAll(cleanUp);

/** Returns the plan's path. */
async function mend(file: string, plan: string): Promise<string> {
  const cwd = scratchFolder();
  const solved = await runCli(['solve', join(FOLDER, file), '--add', 'any', '-o', plan, '--report', 'plan.html'], {
    cwd,
  });
  expect(solved.status).toBe(0);
  expect(readFileSync(join(cwd, 'plan.html'), 'utf8')).toContain('What to build first');
  const { sites, weakPoints } = JSON.parse((await runCli(['inspect', plan, '--json'], { cwd })).stdout);
  expect(sites.hubs).toBeGreaterThan(1);
  expect(weakPoints).toMatchObject({ nodes: 0, links: 0, worst: [] });
  return join(cwd, plan);
}

test('Net3 is mended with no other flag, and the toolkit runs the plan', async () => {
  const plan = await mend('Net3.inp', 'plan.inp');
  expect(runInEpanet(readFileSync(plan, 'utf8'))['new-1']).toMatchObject({ open: 1 });
});

describeWith('ogrinfo', ogrinfo, 'a GeoPackage', () => {
  test('Oberrhein is mended with no other flag, and GDAL finds the steps of its new links', async () => {
    const plan = await mend('mv_oberrhein.json.gz', 'plan.gpkg');
    const info = execFileSync(ogrinfo, ['-ro', '-so', plan, 'new_links'], { encoding: 'utf8' });
    expect(info).toMatch(/Feature Count: 22\n.*\nstep: Integer/s);
  });
});
