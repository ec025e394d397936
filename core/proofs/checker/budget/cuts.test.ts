import { Random } from '../../../graph/random';
import { readLinks } from '../../../problem/goal/links';
import { attachmentsOf } from '../../../solver/attachments';
import { resolveOptions } from '../../../solver/options';
import { namesOfRows, randomProblem, truthOf } from '../../../solver/testing/site-cases';
import { shareOf } from '../../../testing/sweeps';
import { CROSSINGS } from '../../certificate/format';
import { coverageOf } from './check-budget';
import { CutChecker } from './cuts';

test('a cut that is accepted is crossed as it says by every plan that serves its site', async () => {
  const accepted = new Set<string>();
  for (let seed = 1; seed <= shareOf(300); seed++) {
    const problem = await randomProblem(seed, { withBudget: true });
    const { network, options, roles, allowed } = problem;
    if (options.add === 'any' || allowed.length === 0) continue;
    const links = readLinks(network, resolveOptions(options), attachmentsOf(network, options));
    const { whole } = coverageOf(links, { rows: new Uint8Array(links.ends.length / 2), pairs: new Int32Array(0) });
    const named = allowed.map(({ name, u, v }) => ({ u, v, row: namesOfRows(problem).indexOf(name) }));
    const checker = new CutChecker(whole, named, Int32Array.from(roles.keys()));
    const [truth, random] = [truthOf(problem), new Random(seed)];
    for (let trial = 0; trial < 40; trial++) {
      const site = random.below(roles.length);
      const failures = {
        failedLink: random.below(named.length),
        failedNode: random.below(roles.length),
        failedRisk: 'd',
      };
      const failure = Object.entries(failures).filter(() => random.below(5) === 0);
      const way = CROSSINGS[random.below(7) % 4];
      const crossing = [...named.keys()].filter((i) => random.below(allowed[i].exists ? 10 : 2) === 0);
      let arcs: number[];
      try {
        ({ arcs } = checker.check({ way, sites: [site], crossing, ...Object.fromEntries(failure) }));
      } catch (error) {
        if (error.code === 'invalid-certificate') continue;
        throw error;
      }
      accepted.add([way, ...failure.map(([name]) => name)].join(' '));
      // More links serve no less, so the largest plans that break the row will do.
      const across = arcs.map((arc) => 1 << named.findIndex(({ row }) => row === arc >> 1));
      const rest = across.reduce((plan, link) => plan & ~link, truth.all) | truth.existing;
      const plans = [rest, ...(way === 'twice' ? across.map((link) => rest | link) : [])];
      if (plans.some((plan) => truth.servedBy(plan).includes(site))) throw new Error(`seed ${seed}, trial ${trial}`);
    }
  }
  expect([...accepted].sort()).toEqual([
    'in',
    'once',
    'once failedLink',
    'once failedNode',
    'once failedRisk',
    'out',
    'twice',
  ]);
});
