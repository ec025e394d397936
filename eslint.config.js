const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

const tests = ['**/*.test.ts', '**/testing/**'];
const services = ['queue', 'producer', 'worker', 'server', 'cli'];
const serviceLibraries = [
  'bullmq',
  'ioredis',
  'piscina',
  'prom-client',
  'pino',
  'commander',
  'node:worker_threads',
  'node:tty',
];

/** Imports run one way: cli → server → producer, worker → queue → core. */
function layer(folder, forbiddenFolders, forbiddenLibraries = []) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbiddenFolders, 'bench'].join('|')})(/|$)`,
      message: 'Imports run one way: cli → server → producer, worker → queue → core.',
    },
    { regex: '/testing/', message: 'Test helpers are not shipped.' },
  ];
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns, paths: forbiddenLibraries }] },
  };
}

/** What each folder of core/ may import, beside graph/ and the loose files that all share. */
const CORE_LAYERS = {
  graph: [],
  network: [],
  proof: [],
  formats: ['network'],
  ears: ['proof'],
  strategy: ['proof'],
  improve: ['strategy', 'proof'],
  bounds: ['strategy', 'proof'],
  problem: ['network', 'strategy', 'proof'],
  certificate: ['network', 'formats', 'problem', 'strategy', 'proof'],
  run: ['problem', 'strategy', 'proof'],
  search: ['improve', 'bounds', 'run', 'problem', 'strategy', 'proof'],
  plans: ['state', 'ears', 'improve', 'search', 'run', 'problem', 'network', 'strategy', 'proof'],
  state: ['certificate', 'improve', 'search', 'run', 'problem', 'network', 'strategy', 'proof'],
  crew: ['improve', 'bounds', 'strategy'],
  trace: ['ears', 'network', 'proof'],
  report: ['trace', 'network', 'formats', 'problem'],
  output: ['report', 'trace', 'certificate', 'formats', 'problem', 'network'],
};

function coreLayer([folder, allowed]) {
  const above = Object.keys(CORE_LAYERS).filter((other) => ![folder, 'graph', ...allowed].includes(other));
  const config = layer(
    `core/${folder}`,
    [...services, 'solve'],
    serviceLibraries.filter((name) => folder !== 'crew' || name !== 'node:worker_threads'),
  );
  const message = `core/${folder} may import only ${['graph', ...allowed].join(', ')}.`;
  config.rules['no-restricted-imports'][1].patterns.push({ regex: `^(\\.\\./)+(${above.join('|')})/`, message });
  return config;
}

module.exports = typescript.config(
  { ignores: ['dist', 'node_modules'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
    },
  },
  { files: tests, languageOptions: { globals: globals.jest } },
  layer('core', services, serviceLibraries),
  ...Object.entries(CORE_LAYERS).map(coreLayer),
  layer('queue', ['producer', 'worker', 'server', 'cli']),
  layer('producer', ['worker', 'server', 'cli']),
  layer('worker', ['producer', 'server', 'cli']),
  layer('server', ['cli']),
  layer('cli', []),
  layer('console', ['worker', 'cli'], serviceLibraries),
  { files: ['console/**'], languageOptions: { globals: globals.browser } },
);
