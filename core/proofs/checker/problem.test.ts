// The fixtures are as their releases wrote them. Never regenerate them.
import { createCertificate, readGraph, solve, verify } from '../..';
import { decodeNetwork, encodeNetwork } from '../../network/codec';
import { readFixture } from '../certificate/testing/sample';
import { decodeProof } from '../witness/packed';
import { checkAnswer } from './answer';

const table = (text, options = {}) => readGraph(Buffer.from(text.replaceAll(' ', '\n')), { name: 'n.csv', ...options });
const WITH_LOOP = 'from,to,km,built a,b,1.23456789012345,x b,c,2.3456789012345, c,a,3, c,c,4,x c,d,5, c,d,6,';
const OPTIONS = { cost: 'km', existing: 'built' };

test('an existing loop is dropped, and not counted', async () => {
  const network = await table(WITH_LOOP);
  const solution = await solve(network, OPTIONS);
  expect(solution.result).toMatchObject({ kept: 5, problem: { existing: 1 } });
  expect(verify(network, createCertificate(network, solution))).toMatchObject({ kept: 5, options: OPTIONS });
});

test('a certificate of version 2 holds as it did, with its loop, its rounded cost and failures of nodes alone', async () => {
  const [network, stored] = [await table(WITH_LOOP), readFixture('certificate-v2.json')];
  const expected = { cost: 10.345678901, optimal: true, problem: { survive: 'nodes' } };
  expect(verify(network, stored, OPTIONS)).toMatchObject(expected);
  expect(() => verify(network, stored)).toThrow('Give the --cost and --existing that it was solved with');
  expect(() => verify(network, stored, { ...OPTIONS, survive: 'both' })).toThrow('another problem');
});

test('a certificate and a proof of version 3 open', async () => {
  expect(verify(await table(WITH_LOOP), readFixture('certificate-v3.json'))).toMatchObject({ kept: 5, optimal: true });
  expect(decodeProof(Int32Array.from(readFixture('proof-v3.json'))).statement).toEqual({ options: OPTIONS });
});

test('a certificate carries the reading options of a stored network', async () => {
  const network = decodeNetwork(encodeNetwork(await table('p,q a,b b,c', { header: true, columns: ['p', 'q'] })));
  expect(createCertificate(network, await solve(network)).reading).toEqual({ header: true, columns: ['p', 'q'] });
});

test.each([
  [{ cost: 3 }, true],
  [{ cost: 'KM', survive: 'both' }, true],
  [{ cost: 'built' }, false],
  [{ distance: true }, false],
  [{ existing: 'km=3' }, false],
  [{ survive: 'nodes' }, false],
  [{ add: 'any' }, false],
  [{ protect: 'id=a' }, false],
])('whether %j agrees with a certificate is %s', async (options, agrees) => {
  const network = await table(WITH_LOOP);
  const check = () => verify(network, readFixture('certificate-v3.json'), options);
  if (agrees) expect(check().optimal).toBe(true);
  else expect(check).toThrow('another problem');
});

test.each([
  ['by their costs', { cost: 'km' }],
  ['by their names', {}],
])('an answer that lists one of two parallel links twice is refused: %s', async (_, options) => {
  const [head, first, second] = ['name,from,to,km L1,a,b,1', 'L2,b,c,4', options.cost ? 'L2,b,c,5' : 'L3,b,c,4'];
  const read = (...rows) => table([head, ...rows].join(' '), { columns: 'from,to', repeats: 'parallel' });
  const network = await read(first, second);
  const verdict = verify(network, createCertificate(network, await solve(network, options)));
  checkAnswer(network, verdict, await read(second, first));
  const twice = await read(first, first);
  expect(() => checkAnswer(network, verdict, twice)).toThrow('twice by the same link');
});

test('a stored certificate of a budget still proves its bound', async () => {
  const network = await table('from,to,km,duct h,a,3,x h,b,4,x a,b,2, b,c,2, c,h,6, a,d,4, h,e,5, d,e,3,');
  const budget = { limit: 16, before: 0, covered: 3, total: 5, certifiedBound: 3 };
  expect(verify(network, readFixture('budget-v3.json'))).toMatchObject({ budget, optimal: true });
});
