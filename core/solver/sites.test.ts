import { createCertificate, readGraph, solve, verify } from '..';
import { Random } from '../graph/random';
import { poseProblem } from '../problem/pose';
import { shareOf } from '../testing/sweeps';
import { attachmentsOf } from './attachments';
import { resolveOptions } from './options';
import { runSolve } from './solve';
import { demandSoundSolution } from './state/soundness';
import { damage, linksIn, randomProblem, secondFiles, truthOf } from './testing/site-cases';

const table = (text, options = {}) => readGraph(Buffer.from(text.replaceAll(' ', '\n')), { name: 'n.csv', ...options });
const isClose = (one, other) => Math.abs(one - other) <= 1e-9 * other;

/** Says what is wrong, if anything, as `expect` would take most of the time. */
async function judge(problem) {
  const { network, options } = problem;
  const truth = truthOf(problem);
  const solution = await solve(network, options);
  const { result } = solution;
  const links = linksIn(problem, solution);
  const verdict = verify(network, createCertificate(network, solution), secondFiles(options));
  const checks = {
    valid: truth.isValid(links) && (links & truth.existing) === truth.existing,
    minimal: truth.droppable(links).length === 0,
    cheapest: isClose(result.cost, truth.optimum()) && isClose(result.cost, truth.priceOf(links)),
    counted: result.kept === links.toString(2).replaceAll('0', '').length,
    certified: result.optimal && verdict.optimal && verdict.cost === result.cost && linksIn(problem, verdict) === links,
    statuses: ['exposed', 'unreachable'].every(
      (status) => (truth[status] ?? result.sites[status]) === result.sites[status],
    ),
  };
  return Object.keys(checks).filter((name) => !checks[name]);
}

test.each([
  [shareOf(5000), 'roles, hubs, risks and existing links', {}],
  [shareOf(1000), 'rules for new links', { withRules: true }],
])('%i small problems with %s agree with brute force', async (count, _, kind) => {
  const faults: string[] = [];
  for (let seed = 1; seed <= count && faults.length < 10; seed++) {
    const found = await judge(await randomProblem(seed, kind)).catch((error) => [error.stack]);
    if (found.length > 0) faults.push(`seed ${seed}: ${found}`);
  }
  expect(faults).toEqual([]);
});

test('a damaged certificate is never accepted for an invalid answer or a false bound', async () => {
  const outcomes = { accepted: 0, refused: 0 };
  for (let seed = 1; seed <= shareOf(300); seed++) {
    const problem = await randomProblem(seed, { withRules: seed % 3 === 0 });
    const { network, options } = problem;
    const truth = truthOf(problem);
    const optimum = truth.optimum();
    const certificate = createCertificate(network, await solve(network, options));
    const random = new Random(seed);
    for (let trial = 0; trial < 20; trial++) {
      const damaged = damage(certificate, random);
      if (trial % 4 === 1 && damaged.links) damaged.links.splice(3 * random.below(damaged.links.length / 3 || 1), 3);
      // A forger would make the totals fit, and claim as much as is granted. The refusals say how much that is.
      damaged.certifiedBound = Number.MAX_VALUE;
      for (let verdict; verdict === undefined;) {
        try {
          verdict = verify(network, damaged, secondFiles(options));
        } catch (error) {
          expect(error).toMatchObject({ code: 'invalid-certificate' });
          const told = /(?:"(kept)".* has|('s cost).* is|proves only) (\S+)$/.exec(error.message);
          if (told === null) break;
          damaged[told[1] ?? (told[2] ? 'cost' : 'certifiedBound')] = Number(told[3]);
          continue;
        }
        expect([seed, truth.isValid(linksIn(problem, verdict))]).toEqual([seed, true]);
        expect(verdict.certifiedBound).toBeLessThanOrEqual(optimum * (1 + 1e-9));
        outcomes.accepted++;
        outcomes.refused--;
      }
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(shareOf(500));
});

test('a solve goes on from a checkpoint, a solution or a certificate, with its answer and its bound', async () => {
  for (let seed = 1; seed <= shareOf(200); seed++) {
    const { network, options } = await randomProblem(seed, { withRules: seed % 3 === 0 });
    const solution = await solve(network, options);
    const [noTime, attachments] = [resolveOptions({ ...options, timeLimit: 0 }), attachmentsOf(network, options)];
    demandSoundSolution(poseProblem(network, noTime, attachments), solution);
    const { result } = await runSolve(network, noTime, { resumeFrom: solution }, attachments);
    expect([seed, result.optimal, isClose(result.cost, solution.result.cost)]).toEqual([seed, true, true]);
    for (const startFrom of [solution, createCertificate(network, solution)]) {
      const started = (await solve(network, { ...options, startFrom, timeLimit: 0 })).result;
      expect([seed, isClose(started.cost, result.cost), started.optimal]).toEqual([seed, true, true]);
    }
  }
});

describe('a ring of streets with a spur', () => {
  const STREETS = 'from,to,km,duct h,a,1,bridge a,s,1, h,b,1,bridge b,s,1, h,c,5, c,s,5, s,t,1, c,d,1,';
  const SITES = { hubs: ['h'], protect: ['s', 't'], cost: 'km' };

  test('counts its sites, and keeps out of a shared duct', async () => {
    const network = await table(STREETS);
    const sites = { hubs: 1, protected: 2, connected: 0, junctionsUsed: 2, exposed: 2, unreachable: 0 };
    expect((await solve(network, SITES)).result).toMatchObject({ cost: 5, sites, problem: { protect: 'id=s,t' } });
    expect((await solve(network, { ...SITES, risk: 'duct' })).result).toMatchObject({ cost: 13, optimal: true });
  });

  test('is refused by --strict, and as a start that a risk cuts', async () => {
    const network = await table(STREETS);
    await expect(solve(network, { ...SITES, survive: 'links', strict: true })).rejects.toThrow(
      'the site "t" is exposed',
    );
    const startFrom = await solve(network, SITES);
    await expect(solve(network, { ...SITES, risk: 'duct', startFrom })).rejects.toThrow(
      'the links in "bridge" cuts it',
    );
  });
});

test('a result says which rule leaves a site exposed', async () => {
  const nodes = Buffer.from('id,x,y,kv\nh,0,0,20\na,1000,0,20\nb,0,1000,20\nfar,9000,0,20\nhigh,-1000,0,110\n');
  const network = await table('from,to h,a h,b a,far h,high', { nodes });
  const options = { add: 'any', hubs: ['h'], survive: 'links', maxLength: 2000, same: 'kv', rate: 2, perLink: 100 };
  const { result } = await solve(network, options);
  expect(result).toMatchObject({
    added: 1,
    optimal: true,
    sites: { exposed: 2, heldBackBy: { maxLength: 1, same: 1 } },
  });
  expect(result.cost).toBeCloseTo(2 * Math.hypot(1000, 1000) + 100);
  expect(result.warnings).toEqual([
    '--max-length 2000 leaves 1 site exposed or unreachable: "far"',
    '--same kv leaves 1 site exposed or unreachable: "high"',
  ]);
});

test('with a rate, the cost column is the length that the rules speak of', async () => {
  const [network, add] = [await table('from,to h,a a,b'), await table('from,to,km h,b,9 h,a,4 a,b,5.5')];
  const options = { add, cost: 'km', hubs: ['h'], survive: 'links', rate: 1000 };
  expect((await solve(network, options)).result.cost).toBe(9000);
  expect((await solve(network, { ...options, maxLength: 6 })).result.cost).toBe(9500);
  const { result } = await solve(network, { ...options, maxLength: 5 });
  expect(result).toMatchObject({ cost: 4000, sites: { heldBackBy: { maxLength: 1 } } });
});
