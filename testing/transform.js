// Jest's transformer. Tests are transpiled without type checks, which esbuild does in a tenth of TypeScript's time.
const { createHash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { transformSync, version } = require('esbuild');

const OWN_SOURCE = readFileSync(__filename);

// Jest's sandbox cannot run import().
const OPTIONS = {
  loader: 'ts',
  format: 'cjs',
  target: 'es2023',
  supported: { 'dynamic-import': false },
  sourcemap: true,
};

/** esbuild exports each name through two getters, which slow every call from one module to another. */
const PLAIN_EXPORTS = "module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });";

exports.process = (source, sourcefile) => {
  const { code, map } = transformSync(source, { ...OPTIONS, sourcefile });
  const exportsAreConstant = sourcefile.endsWith('.ts') && !/^export let /m.test(source);
  return { code: exportsAreConstant ? code + PLAIN_EXPORTS : code, map };
};

exports.getCacheKey = (source, sourcefile) =>
  createHash('sha1').update(OWN_SOURCE).update(version).update(sourcefile).update(source).digest('hex');
