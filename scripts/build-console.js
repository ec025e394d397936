// Bundles the console into dist/console, and the report's script. It runs after the compiler, whose output has the report's style sheet.
const { cpSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { buildSync } = require('esbuild');

const ROOT = join(__dirname, '..');
const VIEWER = join(ROOT, 'core', 'output', 'report', 'viewer');
const FOR_BROWSERS = {
  bundle: true,
  minify: true,
  target: 'es2022',
  alias: { 'd3-transition': join(VIEWER, 'no-transition.ts') },
  logLevel: 'warning',
};

function buildConsole() {
  const [source, target] = [join(ROOT, 'console'), join(ROOT, 'dist', 'console')];
  rmSync(target, { recursive: true, force: true });
  buildSync({
    ...FOR_BROWSERS,
    entryPoints: [join(VIEWER, 'main.ts')],
    outfile: join(ROOT, 'dist', 'core', 'output', 'report', 'page', 'script.js'),
    banner: { js: '// With d3-zoom and the d3 modules that it uses: Copyright 2010-2021 Mike Bostock, ISC licence' },
  });
  buildSync({
    ...FOR_BROWSERS,
    absWorkingDir: source,
    entryPoints: ['main.tsx', 'main.css'],
    outdir: target,
    banner: { css: require('../dist/core/output/report/page/style.js').styleSheet({ map: true, ears: true }) },
  });
  for (const file of ['index.html', 'icon.svg']) cpSync(join(source, file), join(target, file));
  cpSync(join(ROOT, 'examples'), join(target, 'examples'), { recursive: true });
}

module.exports = { buildConsole };
if (require.main === module) buildConsole();
