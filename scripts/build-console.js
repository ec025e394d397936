// Bundles the console into dist/console. It runs after the compiler, whose output has the report's style sheet.
const { cpSync, rmSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..');

function buildConsole() {
  const [source, target] = [join(ROOT, 'console'), join(ROOT, 'dist', 'console')];
  rmSync(target, { recursive: true, force: true });
  require('esbuild').buildSync({
    absWorkingDir: source,
    entryPoints: ['main.tsx', 'main.css'],
    outdir: target,
    bundle: true,
    minify: true,
    target: 'es2022',
    inject: ['map/viewer-globals.ts'],
    banner: { css: require('../dist/core/output/report/page/style.js').styleSheet({ map: true, ears: true }) },
    logLevel: 'warning',
  });
  for (const file of ['index.html', 'icon.svg']) cpSync(join(source, file), join(target, file));
  cpSync(join(ROOT, 'examples'), join(target, 'examples'), { recursive: true });
}

module.exports = { buildConsole };
if (require.main === module) buildConsole();
