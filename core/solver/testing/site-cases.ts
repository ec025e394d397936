// Small random problems with sites and rules, and their answers straight from the definitions in docs/sites.md.
import { readGraph } from '../../formats/reading/read';
import { Random } from '../../graph/random';
import { findEdgeAttribute } from '../../network/columns';
import { designOf, DROPPED } from '../../network/design';
import { rowCount } from '../../network/rows';

type Link = { name: string; u: number; v: number; price: number; exists: boolean; ducts: string[]; out?: boolean };

const ROLE_MIXES = ['jcp', 'jp', 'jc', 'p', 'p', 'jjcpp'];
const WEIGHTS = [[1], [1, 2, 3, 5, 8], [0, 1, 4], [0.1, 0.2, 0.3, 2.75], [1 / 3, Math.PI, 1e-4, 250], [1, 3e6, 2e9]];

/** `allowed` has every link that an answer may have, at its price. */
export async function randomProblem(seed: number, { withRules = false, withBudget = false } = {}) {
  const random = new Random(seed);
  const pick = <T>(choices: ArrayLike<T>): T => choices[random.below(choices.length)];
  const source = pick(withRules ? ['input', 'file', 'any', 'any'] : ['input', 'input', 'input', 'file', 'any']);
  const n = 2 + random.below(source === 'any' ? 4 : 6);
  const [mix, hubShare] = [pick(ROLE_MIXES), pick([0, 0, 0.15, 0.35])];
  const nodes = Array.from({ length: n }, (_, id) => ({
    id,
    role: random.fraction() < hubShare ? 'h' : pick(mix),
    x: 1000 * (id === 0 ? 4 : random.below(4)),
    y: 1000 * random.below(3),
    kv: pick([20, 20, 20, 110]),
  }));
  if (withBudget) nodes[n - 1].role = 'h';
  const length = (u, v) => Math.hypot(nodes[u].x - nodes[v].x, nodes[u].y - nodes[v].y);
  const [ductShare, prices] = [pick([0, 0, 0.2, 0.4]), pick([[1], [0, 1, 2, 2, 3.5, 7], [1, 2, 3, 5, 8, 13, 21]])];
  const draw = (prefix: string, count: number, existingShare: number): Link[] =>
    Array.from({ length: count }, (_, i) => ({
      name: prefix + i,
      u: random.below(n),
      v: random.below(n),
      price: pick(prices),
      exists: random.fraction() < existingShare,
      ducts: ['d', 'e', 'f'].filter(() => random.fraction() < ductShare),
      out: withRules && random.below(8) === 0,
    }));
  const input =
    source === 'input'
      ? draw('i', Math.min(11, n + 1 + random.below(7)), pick([0, 0.25]))
      : draw('i', 1 + random.below(n + 2), 1);
  const offered = source === 'file' ? draw('c', 1 + random.below(9), 0) : [];
  const listed = [...input, ...offered];

  const has = (role: string) => nodes.some((node) => node.role === role);
  if (!has('p') && !has('c')) nodes[0].role = 'p';
  const options: Record<string, unknown> = {
    survive: pick(['links', 'both']),
    ...(has('h') && { hubs: 'role=h' }),
    ...(has('p') && { protect: 'role=p' }),
    ...(has('c') && { connect: 'role=c' }),
    ...(ductShare > 0 && { risk: 'ducts' }),
    ...(source === 'input' && input.some(({ exists }) => exists) && { existing: 'exists' }),
    ...(source !== 'input' && { add: source === 'any' ? 'any' : await networkOf(nodes, offered) }),
    ...(listed.some(({ out }) => out) && { without: 'out' }),
  };
  const rules = withRules
    ? { maxLength: pick([undefined, 1000, 1500, 2300, 3000]), same: pick([undefined, 'kv']) }
    : {};
  const rates =
    withRules && random.below(2) === 0 ? { rate: pick([0, 0.5, 3]), perLink: pick([undefined, 700]) } : undefined;
  const isMeasured = source === 'any' || rates !== undefined;
  Object.assign(options, rules, rates, !isMeasured && prices.length > 1 && { cost: 'price' });

  const usable = listed.filter(({ u, v, out }) => u !== v && !out);
  const isListed = (u, v) => listed.some((link) => (link.u === u && link.v === v) || (link.u === v && link.v === u));
  const pairs = nodes
    .flatMap((_, v) =>
      nodes.slice(0, source === 'any' ? v : 0).map((_, u) => ({ name: `${u}-${v}`, u, v, exists: false, ducts: [] })),
    )
    .filter(({ u, v }) => !isListed(u, v));
  const obeys = ({ u, v }) =>
    length(u, v) <= (rules.maxLength ?? Infinity) && (!rules.same || nodes[u].kv === nodes[v].kv);
  const priceOf = ({ u, v, price }) => (isMeasured ? length(u, v) * (rates?.rate ?? 1) + (rates?.perLink ?? 0) : price);
  const allowed = [...usable, ...pairs]
    .filter((link) => link.exists || obeys(link))
    .map((link) => ({ ...link, price: link.exists ? 0 : priceOf(link) }));
  const roles = nodes.map(({ role }) => role);
  const scale = withBudget ? pick(WEIGHTS) : [1];
  const weights = nodes.map(() => pick(scale));
  if (withBudget) {
    const some = allowed.filter(() => random.below(3) === 0).reduce((sum, { price }) => sum + price, 0);
    Object.assign(options, { budget: some * pick([1, 1, 1, 0.9, 1.3]) }, scale.length > 1 && { weight: 'weight' });
    nodes.forEach((node, v) => Object.assign(node, { weight: weights[v] }));
  }
  return { network: await networkOf(nodes, input), options, roles, weights, allowed };
}

function networkOf(nodes: object[], links: Link[]) {
  const rows = links.map(({ u, v, ducts, ...rest }) => ({ source: u, target: v, ducts: ducts.join('|'), ...rest }));
  return readGraph(Buffer.from(JSON.stringify({ nodes, links: rows })), { name: 'net.json', repeats: 'parallel' });
}

/** Sets of links are bits, by their places in `allowed`. */
export function truthOf({ roles, allowed, options }) {
  const bitsOf = (items, holds) => items.reduce((bits, item, i) => bits | (Number(holds(item)) << i), 0);
  const hubs = bitsOf(roles, (role) => role === 'h');
  const failures = [
    { of: 'pc', node: -1, links: 0 },
    ...allowed.map((_, i) => ({ of: 'p', node: -1, links: 1 << i })),
    ...['d', 'e', 'f'].map((duct) => ({
      of: 'p',
      node: -1,
      links: bitsOf(allowed, ({ ducts }) => ducts.includes(duct)),
    })),
    ...(options.survive === 'links' ? [] : roles).map((_, node) => {
      return { of: 'p', node, links: bitsOf(allowed, ({ u, v }) => u === node || v === node) };
    }),
  ];
  /** For each site of which something is asked: whether it reaches a hub, or else which other such sites it reaches. */
  const outcome = (links: number, failure): number[] => {
    const part = roles.map((_, v) => 1 << v);
    allowed.forEach(({ u, v }, i) => {
      const both = (links & ~failure.links & (1 << i)) === 0 ? 0 : part[u] | part[v];
      for (let w = 0; both >> w > 0; w++) if (both & (1 << w)) part[w] = both;
    });
    const sites = bitsOf(roles, (role) => failure.of.includes(role)) & ~(failure.node < 0 ? 0 : 1 << failure.node);
    return part.map((reached, v) => (!(sites & (1 << v)) ? -1 : hubs ? Number((reached & hubs) > 0) : reached & sites));
  };
  const all = 2 ** allowed.length - 1;
  const best = failures.map((failure) => outcome(all, failure));
  const isValid = (links) =>
    failures.every((failure, i) => outcome(links, failure).every((found, v) => found === best[i][v]));
  const priceOf = (links) => allowed.reduce((sum, { price }, i) => sum + (links & (1 << i) ? price : 0), 0);
  const droppable = (links, from = 0) =>
    allowed.flatMap(({ exists }, i) =>
      i >= from && !exists && links & (1 << i) && isValid(links ^ (1 << i)) ? [i] : [],
    );
  // Each valid set is reached by dropping links in their order.
  const cheapest = (links, from) =>
    Math.min(priceOf(links), ...droppable(links, from).map((i) => cheapest(links ^ (1 << i), i + 1)));
  const count = (holds) => roles.filter((_, v) => holds(v)).length;
  /** The sites that reach a hub in each of their cases in which they would with all the links, and in some case at all. */
  const servedBy = (links: number): number[] => {
    const outcomes = failures.map((failure) => outcome(links, failure));
    return [...roles.keys()].filter((v) => best[0][v] === 1 && outcomes.every((found, i) => found[v] === best[i][v]));
  };
  return {
    all,
    servedBy,
    isValid,
    priceOf,
    droppable,
    existing: bitsOf(allowed, ({ exists }) => exists),
    optimum: () => cheapest(all, 0),
    ...(hubs > 0 && {
      unreachable: count((v) => best[0][v] === 0),
      exposed: count((v) => best[0][v] === 1 && best.some((after) => after[v] === 0)),
    }),
  };
}

export function namesOfRows({ network, options }) {
  const files = [network, ...(typeof options.add === 'object' ? [options.add] : [])];
  return files.flatMap((file) =>
    Array.from({ length: rowCount(file) }, (_, row) => findEdgeAttribute(file, 'name').get(row)),
  );
}

/** As bits. A link that is not allowed throws. */
export function linksIn({ network, options, allowed }, answer): number {
  const { fates, newEnds } = designOf(network, answer);
  const names = namesOfRows({ network, options });
  return fates.reduce((bits, fate, row) => {
    if (fate === DROPPED) return bits;
    const at = 2 * (row - names.length);
    const name =
      names[row] ??
      newEnds
        .slice(at, at + 2)
        .sort()
        .join('-');
    const place = allowed.findIndex((each) => each.name === name);
    if (place < 0) throw new Error(`the answer has the link ${name}`);
    return bits | (1 << place);
  }, 0);
}

/** What `verify` needs beside the certificate. */
export const secondFiles = ({ add }) => (add === 'any' ? {} : { add });

/** Changes one number, or drops or repeats one entry, somewhere in a certificate. */
export function damage(certificate, random: Random) {
  const copy = JSON.parse(JSON.stringify(certificate));
  const places: [object, string][] = [];
  const visit = (holder) => {
    for (const [key, value] of Object.entries(holder)) {
      places.push([holder, key]);
      if (typeof value === 'object') visit(value);
    }
  };
  visit({ links: copy.links ?? [], proof: copy.budget?.witness ?? copy.blocks });
  const [holder, key] = places[random.below(places.length)];
  const kind = random.below(3);
  if (typeof holder[key] === 'number' && kind < 2)
    holder[key] = kind === 0 ? holder[key] + random.below(5) - 2 : 2 * holder[key] + 1;
  else if (!Array.isArray(holder)) delete holder[key];
  else holder.splice(Number(key), kind % 2, ...(kind % 2 === 0 ? [holder[key]] : []));
  return copy;
}
