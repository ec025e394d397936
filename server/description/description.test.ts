// Holds real replies against /openapi.json. A field that the description lacks is a fault too.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fastify } from 'fastify';
import { BOWTIE, edgeList, jsonLines, ROOT } from '../../cli/testing/folder';
import { WATER } from '../../core/formats/models/testing/samples';
import { cleanUp, spawnWorker, startRedis } from '../../testing';
import { parts, TestServer } from '../../testing/server';

let server;
let description;

beforeAll(async () => {
  const { url: redis } = await startRedis();
  [server] = await Promise.all([TestServer.start({ redis }), spawnWorker({ redis })]);
  description = (await server.ask('GET /openapi.json')).body;
});
afterAll(cleanUp);

/** With its references filled in, and no room for other fields. */
function closed(schema) {
  return JSON.parse(JSON.stringify(schema), (_, value) => {
    if (value?.$ref) return closed(description.components.schemas[value.$ref.split('/').at(-1)]);
    return value?.type === 'object' && value.properties ? { ...value, additionalProperties: false } : value;
  });
}

const strict = {
  coerceTypes: false,
  removeAdditional: false,
  useDefaults: false,
  allErrors: true,
  allowUnionTypes: true,
};
const checker = fastify({ ajv: { customOptions: strict } }).post('/', { schema: { body: {} } }, () => '');
const checks = new Map();

async function ask(route, body) {
  const [method, url] = route.split(' ');
  const reply = await server.fetch(url, { method, body, headers: { accept: 'application/x-ndjson' } });
  const path = url.split('?')[0].replace(/jobs\/[\w-]+/, 'jobs/{id}');
  const { responses } = description.paths[path][method.toLowerCase()];
  const type = reply.headers.get('content-type').split(';')[0];
  const { schema } = (responses[reply.status] ?? responses['4XX']).content[type];
  await checker.ready();
  if (!checks.has(schema)) checks.set(schema, checker.validatorCompiler({ schema: closed(schema) }));
  const check = checks.get(schema);
  const values = type === 'application/json' ? [await reply.json()] : jsonLines(await reply.text());
  const faults = values.flatMap((value) => (check(value) ? [] : check.errors));
  expect(
    faults.map(({ instancePath, message, params }) => `${route}: ${instancePath} ${message} ${JSON.stringify(params)}`),
  ).toEqual([]);
  return values[0];
}

const example = (name) => [name, readFileSync(join(ROOT, 'examples', name))];
const line = ['line.csv', 'id,from,to\n1,a,b\n2,b,c\n3,c,d\n'];

test.each([
  ['until=improve&rounds=2', { file: ['road.edges', edgeList('road', 200)] }],
  ['cost=km', { file: example('metro-fibre.csv') }],
  ['add=any', { file: example('highland-fibre.gml') }],
  [
    'distance&hubs=kind=exchange&protect=kind=clinic&connect=kind=library&risk=crossing&weight=people&without=street=Hill+Road',
    { file: example('river-town.geojson') },
  ],
  ['add=any&budget=50&rate=2&perLink=5&same=type', { file: ['town.inp', WATER] }],
  ['add=any&maxLength=100', { file: ['town.inp', WATER] }],
  [
    'cost=capex&survive=links',
    { file: line, add: ['new.csv', 'id,from,to,capex,price\n4,a,d,10,low\n5,a,c,3,high\n'] },
  ],
])('a job with %s', async (query, files) => {
  expect(await ask(`POST /v1/inspect?${query}`, parts(files))).toHaveProperty('weakPoints');
  const { id } = await ask(`POST /v1/jobs?${query}`, parts(files));
  await ask(`POST /v1/jobs?${query}&name=again`, parts(files));
  const other = await ask(`POST /v1/jobs?from=${id}&until=paper`);
  await ask(`GET /v1/jobs/${other.id}`);
  for (const job of [id, other.id]) expect((await ask(`GET /v1/jobs/${job}?wait=60`)).state).toBe('completed');
  await ask(`GET /v1/jobs/${id}/result`);
  await ask(`GET /v1/jobs/${id}/events`);
  expect(await ask(`GET /v1/comparison?jobs=${id},${other.id}`)).toHaveProperty('links');
});

test('errors, a failed job, the list and the queue', async () => {
  expect(await ask('POST /v1/jobs?timeLimit=9999', BOWTIE)).toHaveProperty('error.suggestedValue');
  const { id } = await ask('POST /v1/jobs?strict', BOWTIE);
  expect(await ask(`GET /v1/jobs/${id}?wait=60`)).toHaveProperty('error');
  await ask('GET /v1/jobs');
  await ask('GET /v1/queue');
  await ask(`POST /v1/jobs/${id}/retry`);
  await ask(`POST /v1/jobs/${id}/cancel`);
});
