const { availableParallelism } = require('node:os');

// Corpus tests read the data in ../shared, which a user's clone does not have.
const corpus = process.env.BICONNECT_CORPUS === '1';

// Tests reach no other host, and with extra certificates each of their many processes takes twice as long to start.
delete process.env.NODE_EXTRA_CA_CERTS;

// Node can require an ES module, and jest's sandbox cannot, so these packages are transpiled too.
const ES_MODULES = 'd3-.+|delaunator|entities|flatbush|flatqueue|internmap|potpack|robust-predicates';

module.exports = {
  testMatch: [corpus ? '**/*.corpus.test.ts' : '**/*.test.ts'],
  // Matrix tests play slow faults, and scripts/redis-matrix.js runs them.
  testPathIgnorePatterns: [
    '/node_modules/',
    '/dist/',
    '\\.matrix\\.test\\.ts$',
    ...(corpus ? [] : ['\\.corpus\\.test\\.ts$']),
  ],
  modulePathIgnorePatterns: ['<rootDir>/dist/'],
  // A lazy import names the built .js file.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.ts$|/node_modules/': '<rootDir>/testing/transform.js' },
  transformIgnorePatterns: [`/node_modules/(?!(${ES_MODULES})/)`],
  // Looking a global up through jest's sandbox is slow enough to dominate the solver's loops.
  sandboxInjectedGlobals: [
    ...['Math', 'Infinity', 'Number', 'BigInt', 'String', 'Symbol', 'Object', 'Array', 'Map', 'Set'],
    ...['Int8Array', 'Uint8Array', 'Uint16Array', 'Int32Array', 'Uint32Array', 'Float32Array', 'Float64Array'],
  ],
  // Service tests mostly wait, so even a two-core machine runs three files at a time.
  maxWorkers: Math.max(3, availableParallelism() - 1),
  testSequencer: '<rootDir>/testing/sequencer.js',
  // Only a test that hangs should meet this, however slow or busy the machine is.
  testTimeout: 300_000,
};
