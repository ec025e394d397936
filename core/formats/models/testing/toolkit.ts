import { execFileSync } from 'node:child_process';

/** It loads WebAssembly in a way that jest's sandbox does not allow. */
const SCRIPT = `
const { Project, Workspace, CountType, LinkProperty } = require('epanet-js');
(async () => {
  const workspace = new Workspace();
  await workspace.loadModule();
  workspace.writeFile('a.inp', require('node:fs').readFileSync(0, 'utf8'));
  const project = new Project(workspace);
  project.open('a.inp', 'a.rpt', 'a.out');
  project.solveH();
  const links = {};
  for (let i = 1; i <= project.getCount(CountType.LinkCount); i++) {
    const [length, diameter, open] = ['Length', 'Diameter', 'InitStatus'].map((key) => project.getLinkValue(i, LinkProperty[key]));
    links[project.getLinkId(i)] = { length, diameter, open };
  }
  console.log('\\n' + JSON.stringify(links));
})();`;

/** Has the EPANET toolkit open a model and run its hydraulics, and gives the links that it found. Throws if it cannot. */
export function runInEpanet(model: string): Record<string, { length: number; diameter: number; open: number }> {
  const output = execFileSync(process.execPath, ['-e', SCRIPT], { input: model, cwd: __dirname, encoding: 'utf8' });
  return JSON.parse(output.trim().split('\n').at(-1)!);
}
