// Jest's transformer. Tests are transpiled without type checks, which esbuild does in a tenth of TypeScript's time.
const { transformSync } = require('esbuild');

// Jest's sandbox cannot run import().
const OPTIONS = {
  loader: 'ts',
  format: 'cjs',
  target: 'es2023',
  supported: { 'dynamic-import': false },
  sourcemap: true,
};

exports.process = (source, sourcefile) => {
  const { code, map } = transformSync(source, { ...OPTIONS, sourcefile });
  return { code, map };
};
