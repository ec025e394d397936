import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { BOWTIE, BROKEN, DIAMOND, edgeList, Folder, jsonLines, stubborn } from '../cli/testing/folder';
import { readGraph, verify } from '../core';
import { WATER } from '../core/formats/models/testing/samples';
import { cleanUp, collect, ENDLESS, openProducer, spawnWorker, startRedis, waitFor, waitForAnswer } from '../testing';
import { messagesIn, parts, TestServer } from '../testing/server';

const LIMITS = { maxUpload: 1_000_000, maxBytes: 2_000_000, maxVertices: 100_000 };
const endless = new URLSearchParams(ENDLESS);
let redis;
let server;
let producer;

beforeAll(async () => {
  redis = (await startRedis()).url;
  [server, producer] = await Promise.all([
    TestServer.start({ redis, ...LIMITS }),
    openProducer({ redis }),
    spawnWorker({ redis, checkpointSeconds: 0.1 }),
  ]);
});
afterAll(cleanUp);

async function solved(query, body) {
  const { body: job } = await server.ask(`POST /v1/jobs?${query}`, body);
  expect(job).toHaveProperty('id');
  return (await server.ask(`GET /v1/jobs/${job.id}?wait=60`)).body;
}
const download = async ({ id }, output) => (await server.fetch(`/v1/jobs/${id}/${output}`)).text();
const refusal = (status, code, message = '') => ({
  status,
  body: { error: expect.objectContaining({ code, message: expect.stringContaining(message) }) },
});

test('a file becomes a job, and the replies are what the library gives', async () => {
  const response = await server.fetch('/v1/jobs?name=diamond.edges&seed=7&strict=True', {
    method: 'POST',
    body: DIAMOND,
  });
  const { id } = await response.json();
  expect([response.status, new URL(response.headers.get('location'), response.url).pathname]).toEqual([
    202,
    `/v1/jobs/${id}`,
  ]);
  expect(await server.ask('POST /v1/jobs?seed=7&strict', parts({ file: ['copy.edges', DIAMOND] }))).toMatchObject({
    status: 200,
    body: { id },
  });
  const network = await readGraph(Buffer.from(DIAMOND));
  expect(await producer.submit(network, { seed: 7, strict: true })).toMatchObject({ id, reused: true });

  expect((await server.ask(`GET /v1/jobs/${id}?wait=60`)).body).toEqual({
    ...(await producer.status(id)),
    state: 'completed',
  });
  expect((await server.ask(`GET /v1/jobs/${id}/result`)).body).toEqual(await producer.summary(id));
  expect((await server.ask('GET /v1/jobs?state=&name=DIAMOND&limit=&cursor=')).body).toMatchObject({
    jobs: [{ id }],
    cursor: null,
  });
  expect((await server.ask('GET /v1/queue')).body).toMatchObject({
    counts: { completed: 1 },
    workers: [{ threads: 1 }],
  });
  expect(await download({ id }, 'dropped')).toBe('a c\n');
  expect((await readGraph(Buffer.from(await download({ id }, 'answer?format=gml')))).graph.ends).toHaveLength(8);
  expect(verify(network, JSON.parse(await download({ id }, 'certificate')))).toMatchObject({ kept: 4 });
  expect(await download({ id }, 'report')).toContain('Keep 4 of 5 links');
  expect(await download({ id }, 'answer?format=svg')).toMatch(/^<svg/);

  expect(await server.ask(`DELETE /v1/jobs/${id}`)).toEqual({ status: 204 });
  expect(await server.ask(`GET /v1/jobs/${id}/answer`)).toEqual(refusal(404, 'job-not-found'));
});

test('nodes, candidates and an answer to start from are parts', async () => {
  const file = ['line.csv', 'from,to\na,b\nb,c\nc,d\n'];
  const nodes = ['places.csv', 'id,name,x,y\na,Aa,0,0\nb,Bb,0,3\nc,Cc,4,3\nd,Dd,4,0\n'];
  const add = ['new.csv', 'from,to,capex\na,d,10\na,c,3\nb,d,4\n'];
  const { body: read } = await server.ask('POST /v1/inspect?cost=capex&priority=1', parts({ file, nodes, add }));
  expect(read).toMatchObject({
    name: 'line.csv',
    vertices: 4,
    links: 3,
    bridges: 3,
    hasDistances: true,
    weakPoints: {
      nodes: 2,
      links: 3,
      worst: expect.arrayContaining([{ kind: 'link', name: 'Bb – Cc', ids: ['b', 'c'], cutsOff: 2, weight: 2 }]),
    },
    candidates: { links: 3, attributes: [{ name: 'capex', isNumeric: true }] },
  });
  const job = await solved('cost=capex', parts({ file, nodes, add }));
  expect((await server.ask(`GET /v1/jobs/${job.id}/result`)).body).toMatchObject({ cost: 7, added: 2 });
  expect((await download(job, 'added')).trim().split('\n')).toHaveLength(3);
  expect(await download(job, 'links')).toMatch(/^a,d,10,.*dropped.*Aa,Dd$/m);
  const startFrom = ['proof.json', await download(job, 'certificate')];
  expect(await solved('cost=capex', parts({ file, nodes, add, startFrom }))).toMatchObject({
    state: 'completed',
    id: expect.not.stringMatching(job.id),
  });
});

test('weak points come up to a limit, or all of them as a file', async () => {
  const path = Array.from({ length: 80 }, (_, i) => `n${i} n${i + 1}\n`).join('');
  const listed = async (query) => (await server.ask(`POST /v1/inspect?${query}`, path)).body.weakPoints.worst.length;
  expect([await listed(''), await listed('limit=3'), await listed('limit=1000')]).toEqual([100, 3, 79 + 80]);
  const reply = await server.fetch('/v1/weak-points?name=path.edges&hubs=id=n0', { method: 'POST', body: path });
  expect(reply.headers.get('content-disposition')).toContain('"path-weak-points.csv"');
  const [, worst, ...others] = (await reply.text()).trim().split('\n');
  expect([worst, others.length]).toEqual([expect.stringMatching(/n0.*,80\b/), 159]);
});

test('a model is planned with its own hubs, and comes back as a model or a GeoPackage', async () => {
  const job = await solved('name=town.inp&add=any', WATER);
  for (const format of ['inp', 'gpkg']) {
    const plan = await (await server.fetch(`/v1/jobs/${job.id}/answer?format=${format}`)).blob();
    expect((await server.ask('POST /v1/inspect', plan)).body).toMatchObject({
      links: 8,
      sites: { hubs: 2, exposed: 0 },
    });
  }
});

test('further tables of links are repeated parts', async () => {
  const form = parts({ file: ['lines.csv', 'bus0,bus1\na,b\nb,c\n'], join: ['transformers.csv', 'bus0,bus1\nc,d\n'] });
  form.append('join', new Blob(['from,to\nd,a\n']), 'links.csv');
  const job = await solved('', form);
  expect(await download(job, 'answer')).toMatch(/^c,d,transformers.csv\nd,a,links.csv$/m);
});

test("a file whose lines curl's -d has joined is refused, and not read as another network", async () => {
  const inspect = (body, type = 'application/x-www-form-urlencoded') =>
    server.ask('POST /v1/inspect', body, { 'content-type': type });
  expect(await inspect('1 22 33 1')).toEqual(refusal(400, 'invalid-option', '--data-binary'));
  const whole = [
    ['1 2\n2 3\n3 1'],
    ['{"edges":[[1,2],[2,3],[3,1]]}'],
    [gzipSync('1 2\n2 3\n3 1')],
    ['1 2\r2 3\r3 1', 'text/plain'],
  ];
  for (const request of whole) expect((await inspect(...request)).body).toMatchObject({ edges: 3 });
});

test('a large upload and a large download pass through whole', async () => {
  const body = edgeList('road', 20_000);
  const job = await solved('until=paper', body);
  const answer = await readGraph(Buffer.from(await download(job, 'answer')));
  expect([job.edges, answer.graph.ends.length / 2]).toEqual([body.split('\n').length - 1, job.progress.kept]);
});

test('a running job gives its best so far, is stopped, and goes on', async () => {
  const {
    body: { id },
  } = await server.ask(`POST /v1/jobs?${endless}`, stubborn());
  await waitForAnswer(producer, id);
  expect(await server.ask(`GET /v1/jobs/${id}/answer`)).toEqual(refusal(409, 'job-not-finished'));
  expect((await server.ask(`GET /v1/jobs/${id}/result?partial=true`)).body.stoppedBy).toBe('running');
  expect((await server.ask(`GET /v1/jobs/${id}?wait=0.05`)).body.state).toBe('active');
  const live = await server.fetch(`/v1/jobs/${id}/events`, { headers: { accept: 'application/x-ndjson' } });

  await server.ask(`POST /v1/jobs/${id}/cancel`);
  expect(jsonLines(await live.text())).toEqual(await collect(producer.watch(id)));
  expect((await server.ask(`GET /v1/jobs/${id}/result`)).body.stoppedBy).toBe('cancelled');
  expect((await server.ask(`POST /v1/jobs/${id}/retry`, '', { 'content-type': 'application/json' })).body.state).toBe(
    'waiting',
  );
  await server.ask(`DELETE /v1/jobs/${id}`);
});

test('events go on after Last-Event-ID, and start again for a job that was made anew', async () => {
  const { id } = await solved('seed=2', BOWTIE);
  const read = (lastId = '') => server.fetch(`/v1/jobs/${id}/events`, { headers: { 'last-event-id': lastId } });
  const all = messagesIn(await (await read()).text());
  expect(all.slice(0, -1).map(({ data }) => JSON.parse(data))).toEqual(await collect(producer.watch(id)));
  expect([all.at(-1).event, JSON.parse(all.at(-1).data).state]).toEqual(['end', 'completed']);
  expect(messagesIn(await (await read(all[2].id)).text())).toEqual(all.slice(3));
  expect((await read(all.at(-2).id)).status).toBe(204);

  await producer.remove(id);
  expect((await solved('seed=2', BOWTIE)).id).toBe(id);
  expect(JSON.parse(messagesIn(await (await read(all[2].id)).text())[0].data).seq).toBe(1);
});

test("a failed job's outputs give its own error", async () => {
  const { id } = await solved('strict=true', BOWTIE);
  for (const output of ['result', 'answer']) {
    expect(await server.ask(`GET /v1/jobs/${id}/${output}`)).toEqual(refusal(422, 'not-two-connected', 'hub'));
  }
});

test('an error names its option as a parameter, and carries a value that would work', async () => {
  const errorOf = async (...request) => (await server.ask(...request)).body.error;
  expect(await errorOf('POST /v1/jobs?gap=5', DIAMOND)).toMatchObject({
    option: 'gap',
    message: 'gap must be at most 1.',
  });
  expect(await errorOf('POST /v1/jobs?timeLimit=9999', DIAMOND)).toMatchObject({
    option: 'timeLimit',
    suggestedValue: 3600,
    message: expect.stringMatching(/ Try timeLimit=3600.$/),
    reason: expect.not.stringContaining('Try'),
  });
  expect(await errorOf('POST /v1/jobs?cost=', DIAMOND)).toMatchObject({ option: 'cost' });
  const files = { file: ['d.edges', DIAMOND], add: ['new.csv', 'from,to\na,nowhere\n'] };
  expect(await errorOf('POST /v1/inspect', parts(files))).toMatchObject({ part: 'add' });
  expect(await errorOf('POST /v1/inspect', parts({ ...files, add: ['new.gml', BROKEN] }))).toMatchObject({
    part: 'add',
  });
  expect(await errorOf('POST /v1/inspect', parts({ ...files, file: ['d.gml', BROKEN] }))).not.toHaveProperty('part');
  expect((await errorOf('POST /v1/jobs?cost=km&distance', DIAMOND)).message).not.toContain('--');
});

test('the parts that a form or a generated client leaves empty are not there, but an empty file is', async () => {
  const form = parts({ file: ['d.edges', DIAMOND], nodes: ['', ''] });
  form.append('add', '');
  expect(await server.ask('POST /v1/inspect', form)).toMatchObject({ status: 200, body: { edges: 5 } });
  const withEmptyFile = parts({ file: ['d.edges', DIAMOND], startFrom: ['a.edges', ''] });
  expect((await server.ask('POST /v1/jobs', withEmptyFile)).status).toBeGreaterThanOrEqual(400);
});

test('a small file that unfolds to a large network holds up no small request, and is stopped when its client leaves', async () => {
  const side = (name) => Array.from({ length: 3000 }, (_, i) => name + i).join(' ');
  // The small file is soon refused as too large, so it must wait behind two complete graphs of 4,800 nodes, which take seconds.
  const complete = gzipSync(`~@J?${'~'.repeat((4800 * 4799) / 12)}`);
  const hogs = [
    ...[1, 2].map(() => server.open('POST /v1/inspect?name=k.g6.gz').end(complete)),
    server.open('POST /v1/inspect?name=k.dot').end(`graph { {${side('a')}} -- {${side('b')}} }`),
  ];
  let answered = 0;
  for (const hog of hogs) hog.on('response', () => answered++);
  await Promise.all(hogs.map((hog) => once(hog, 'finish')));
  for (let i = 0; i < 5; i++) expect((await server.ask('POST /v1/inspect', DIAMOND)).status).toBe(200);
  expect(answered).toBe(0);
  for (const hog of hogs) hog.destroy();
  // This needs one of their two threads.
  expect((await server.ask('POST /v1/inspect', 'p edge 30000 0\n')).body.vertices).toBe(30_000);
});

test('a job is asked again with changes, from its stored files and options', async () => {
  const file = ['line.csv', 'from,to\na,b\nb,c\nc,d\n'];
  const add = ['new.csv', 'from,to,capex,days\na,d,10,1\na,c,3,2\nb,d,4,2\n'];
  const first = await solved('cost=capex&seed=5', parts({ file, add }));
  expect(first).toMatchObject({ hasCandidates: true, progress: { cost: 7, unit: 'capex', gap: 0, optimal: true } });
  const again = (query, body) => solved(`from=${first.id}&${query}`, body);
  expect((await again('')).id).toBe(first.id);
  expect(await again('cost=days&name=quick')).toMatchObject({
    name: 'quick',
    network: first.network,
    options: { cost: 'days', seed: 5 },
    progress: { cost: 1, unit: 'days' },
  });
  expect((await again('cost=&seed=&strict=')).options).toEqual({});
  expect((await again('strict')).options).toMatchObject({ strict: true });
  expect(await again('cost=&add=')).toMatchObject({ hasCandidates: false, progress: { kept: 3 } });
  expect((await again('', parts({ add: ['other.csv', 'from,to,capex\na,d,6\n'] }))).progress.cost).toBe(6);
  expect(await again('resume')).toMatchObject({ id: expect.not.stringMatching(first.id), progress: { cost: 7 } });
  expect((await producer.resubmit(first.id, { cost: 'days' })).id).toBe((await again('cost=days')).id);
  expect((await server.ask(`POST /v1/inspect?from=${first.id}`)).body).toMatchObject({
    name: 'line.csv',
    candidates: { links: 3 },
  });

  expect(await server.ask(`POST /v1/jobs?from=${first.id}&snap=2`)).toEqual(
    refusal(400, 'invalid-option', 'upload it'),
  );
  expect(await server.ask(`POST /v1/jobs?from=${first.id}`, DIAMOND)).toEqual(
    refusal(400, 'invalid-option', 'send none'),
  );
  expect(await server.ask(`POST /v1/jobs?from=${first.id}&time_limit=`)).toEqual(
    refusal(400, 'invalid-option', 'timeLimit'),
  );
  expect(await server.ask('POST /v1/jobs?from=gone')).toEqual(refusal(404, 'job-not-found'));
  expect(await server.ask('POST /v1/jobs?resume', DIAMOND)).toEqual(refusal(400, 'invalid-option', 'needs from'));
});

test('jobs on one network are set side by side, and their results are the table of --summary', async () => {
  const file = ['line.csv', 'from,to\na,b\nb,c\nc,d\n'];
  const nodes = ['places.csv', 'id,x,y\na,0,0\nb,0,3\nc,4,3\nd,4,0\n'];
  const add = ['new.csv', 'id,from,to,capex,days\nL1,a,d,10,1\nL2,a,c,3,2\nL3,b,d,4,2\nL4,d,a,20,9\n'];
  const cheap = await solved('cost=capex&name==what-if', parts({ file, nodes, add }));
  const quick = await solved(`from=${cheap.id}&cost=days`);
  const short = await solved(`from=${cheap.id}&cost=&add=any`);
  const compared = (...jobs) => server.ask(`GET /v1/comparison?map&jobs=${jobs.map(({ id }) => id)}`);
  const { body } = await compared(cheap, quick);
  expect(body).toMatchObject({ jobs: [cheap, quick], results: [{ cost: 7 }, { cost: 1 }], differing: 3 });
  expect(body.options).toEqual({ cost: ['capex', 'days'] });
  expect(body.links).toMatchObject([
    { link: 'L1', ids: ['a', 'd'], cost: 1, chosenBy: [false, true] },
    { link: 'L2', ids: ['a', 'c'], cost: 3, chosenBy: [true, false] },
    { link: 'L3', ids: ['b', 'd'], cost: 4, chosenBy: [true, false] },
  ]);
  expect(body.links[2].ends.map((place) => body.map.viewer.nodes[place].name)).toEqual(['b', 'd']);
  // A candidate is the same link as a new one between the same nodes.
  expect(await producer.compare([quick, short])).toMatchObject({ options: { add: ['candidates', 'any'] }, links: [] });
  expect((await compared(short, cheap, quick)).body.links).toMatchObject([
    { ids: ['a', 'd'], cost: 4, chosenBy: [true, false, true] },
    { link: 'L2', chosenBy: [false, true, false] },
    { link: 'L3', chosenBy: [false, true, false] },
  ]);
  expect(await compared(cheap)).toEqual(refusal(400, 'invalid-option', '2 to 5'));
  expect(await compared(cheap, await solved('', DIAMOND))).toEqual(refusal(400, 'invalid-option', 'one network'));

  await solved(`from=${cheap.id}&cost=&add=&strict=true`);
  const table = await (await server.fetch('/v1/summary?name=what-if&state=')).text();
  const folder = new Folder();
  await folder.run(`result --all --name what-if --summary all.csv --redis ${redis}`);
  expect(table).toBe(folder.read('all.csv'));
  expect(table).toMatch(/^name,.*\n'=what-if,.*,7,capex,.*\n.*,1,days,.*\n.*\n.*not-two-connected.*\n$/);
  const [header, first, second] = table.split('\n');
  expect(await (await server.fetch(`/v1/summary?jobs=${quick.id},${cheap.id}`)).text()).toBe(
    `${header}\n${second}\n${first}\n`,
  );
});

const ownFile = join(__dirname, '..', 'examples', 'petersen.edges');
const large = 'a b\n'.repeat(LIMITS.maxUpload);

test.each([
  ['POST /v1/jobs?time_limit=5', DIAMOND, refusal(400, 'invalid-option', 'timeLimit')],
  ['POST /v1/jobs?gap=much', DIAMOND, refusal(400, 'invalid-option', 'gap must be a number')],
  ['POST /v1/jobs?seed=1&seed=2', DIAMOND, refusal(400, 'invalid-option', 'once')],
  ['POST /v1/jobs?timeLimit=3601', DIAMOND, refusal(400, 'invalid-option', 'at most 3600')],
  ['POST /v1/jobs?cost=km', 'from,to,miles\na,b,1\n', refusal(400, 'invalid-option', '"miles"')],
  [`POST /v1/jobs?add=${ownFile}`, DIAMOND, refusal(400, 'invalid-option', 'multipart part "add"')],
  [`POST /v1/jobs?nodes=${ownFile}`, DIAMOND, refusal(400, 'invalid-option', 'upload it')],
  [`POST /v1/jobs?startFrom=${ownFile}`, DIAMOND, refusal(400, 'invalid-option', 'upload it')],
  ['POST /v1/jobs', '', refusal(400, 'invalid-option', 'there is no file')],
  [
    'POST /v1/jobs',
    parts({ file: ['d', DIAMOND], seed: ['', '1'] }),
    refusal(400, 'invalid-option', 'Options go in the query'),
  ],
  ['POST /v1/inspect?name=broken.gml', BROKEN, refusal(422, 'malformed-input', 'broken.gml')],
  ['POST /v1/jobs?name=two.g6', 'C~\nC~\n', refusal(422, 'ambiguous-input', 'several graphs')],
  ['POST /v1/jobs', large, refusal(413, 'limit-exceeded', '--max-upload')],
  ['POST /v1/jobs', gzipSync(large), refusal(413, 'limit-exceeded', '--max-bytes')],
  ['POST /v1/inspect', 'p edge 4000000 0\n', refusal(413, 'limit-exceeded', '--max-vertices')],
  ['GET /v1/jobs?state=done', undefined, refusal(400, 'invalid-option', 'waiting')],
  ['GET /v1/jobs/a/links?format=png', undefined, refusal(400, 'invalid-option', 'png')],
  ['GET /v1/jobs/a:input/events', undefined, refusal(404, 'job-not-found')],
  ['GET /v1/jobs/%zz', undefined, refusal(400, 'invalid-option')],
  ['GET /v2', undefined, refusal(404, 'route-not-found')],
])('%s is refused (%#)', async (route, body, expected) => {
  expect(await server.ask(route, body)).toEqual(expected);
});

test.each(['text/plain', 'multipart/form-data; boundary=x'])(
  'an upload of %s that states no length is cut off at the limit',
  async (type) => {
    const request = server.open('POST /v1/jobs', {
      'content-type': type,
      'transfer-encoding': 'chunked',
      connection: 'keep-alive',
    });
    request.write(`--x\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\n${large}`);
    expect((await once(request, 'response'))[0].statusCode).toBe(413);
    request.destroy();
  },
);

test('a multipart body that ends too soon is refused, and not read as far as it goes', async () => {
  const body = `--x\r\ncontent-disposition: form-data; name="file"; filename="a"\r\n\r\n${DIAMOND}`;
  expect(await server.ask('POST /v1/jobs', body, { 'content-type': 'multipart/form-data; boundary=x' })).toEqual(
    refusal(400, 'invalid-option', 'broken'),
  );
});

test("a path in a body or a name is only text, and does not choose a download's place", async () => {
  expect(JSON.stringify(await server.ask('POST /v1/inspect', ownFile))).not.toContain('"vertices":10');
  const job = await solved(`seed=3&name=${encodeURIComponent('../../Zü"r\nich.edges')}`, DIAMOND);
  const { headers } = await server.fetch(`/v1/jobs/${job.id}/answer`);
  expect(headers.get('content-disposition')).toBe(
    `attachment; filename="Z__r_ich-answer.edges"; filename*=UTF-8''Z%C3%BC_r_ich-answer.edges`,
  );
});

test.each([
  [{ host: 'rebound.example:8080' }, 403],
  [{ origin: 'http://other.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ host: 'localhost:1', origin: 'http://localhost:2' }, 403],
  [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' }, 403],
  [{ host: 'localhost:1', origin: 'http://localhost:1' }, 200],
])('without a token, a request with %j gets %d', async (headers, status) => {
  const [response] = await once(server.open('GET /v1/queue', headers).end(), 'response');
  expect([response.statusCode, (await text(response)).includes('counts')]).toEqual([status, status === 200]);
});

test('the description has every route, the options and the parts, and no loose reference', async () => {
  const { body: description } = await server.ask('GET /openapi.json');
  const outputs = [
    'events',
    'result',
    'answer',
    'dropped',
    'added',
    'links',
    'certificate',
    'report',
    'trace',
    'cancel',
    'retry',
  ];
  const others = [
    '/v1/jobs',
    '/v1/jobs/{id}',
    '/v1/inspect',
    '/v1/weak-points',
    '/v1/queue',
    '/v1/summary',
    '/v1/comparison',
    '/openapi.json',
    '/healthz',
    '/readyz',
    '/metrics',
  ];
  expect(Object.keys(description.paths).sort()).toEqual(
    [...others, ...outputs.map((name) => `/v1/jobs/{id}/${name}`)].sort(),
  );
  const { parameters, requestBody } = description.paths['/v1/jobs'].post;
  expect(parameters.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['name', 'timeLimit', 'survive', 'columns', 'priority']),
  );
  expect(Object.keys(requestBody.content['multipart/form-data'].schema.properties).sort()).toEqual([
    'add',
    'file',
    'join',
    'nodes',
    'startFrom',
  ]);
  const { schemas } = description.components;
  for (const [, target] of JSON.stringify(description).matchAll(/"\$ref":"(.*?)"/g))
    expect(schemas).toHaveProperty(target.split('#/components/schemas/')[1]);
  expect(description.paths['/v1/jobs/{id}/events'].get.parameters).toContainEqual(
    expect.objectContaining({ in: 'header', name: 'Last-Event-ID', required: false }),
  );
});

test('requests are counted by route, and no label holds an id', async () => {
  const count = () => server.metric('biconnect_http_requests_total', 'route="/v1/jobs/:id/result",status="404"');
  await server.ask('GET /v1/jobs/no-such-job/result');
  await waitFor('the request to be counted', async () => (await count()) === 1);
  expect(await (await server.fetch('/metrics')).text()).not.toMatch(/no-such-job|\/v2/);
});
