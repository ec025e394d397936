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

/** The folders of core/, from the bottom up. Each imports only from earlier rows, so none from its own row. */
const CORE_LAYERS = [
  ['base'],
  ['graph'],
  ['network'],
  ['formats', 'problem'],
  ['proofs'],
  ['strategy'],
  ['paper', 'search', 'bounds'],
  ['solver'],
  ['output'],
];

function coreLayer(folder, row) {
  const above = CORE_LAYERS.slice(row)
    .flat()
    .filter((other) => other !== folder);
  const startsThreads = folder === 'solver' || folder === 'formats';
  const libraries = serviceLibraries.filter((name) => !startsThreads || name !== 'node:worker_threads');
  const config = layer(`core/${folder}`, services, libraries);
  const message = `core/${folder} may import only from the folders below it in docs/architecture.md.`;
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
  ...CORE_LAYERS.flatMap((folders, row) => folders.map((folder) => coreLayer(folder, row))),
  layer('queue', ['producer', 'worker', 'server', 'cli']),
  layer('producer', ['worker', 'server', 'cli']),
  layer('worker', ['producer', 'server', 'cli']),
  layer('server', ['cli']),
  layer('cli', []),
  layer('console', ['worker', 'cli'], serviceLibraries),
  { files: ['console/**'], languageOptions: { globals: globals.browser } },
);
