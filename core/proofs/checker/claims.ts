// What a certificate says about itself, held against the input and the problem that the user names.
import { BiconnectError } from '../../base/errors';
import type { Network } from '../../network/network';
import type { Links } from '../../problem/links';
import { type Failure, FAILURES } from '../../problem/requirement';
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type CertifiedProblem } from '../certificate/format';
import { integer, MAX_INTEGER, object, refuse } from './shape';

const FIELDS = [
  'format',
  'version',
  'vertices',
  'edges',
  'kept',
  'certifiedBound',
  'ids',
  'bridges',
  'blocks',
] as const;
const PAPERS_PROBLEM: CertifiedProblem = { survive: 'nodes', pricing: 'count', existing: 0, decimals: 0 };
const FLAGS = new Map<unknown, string>([
  ['links', '--survive links'],
  ['both', '--survive both'],
  ['attribute', '--cost NAME'],
  ['list', 'a list of costs'],
  ['distance', '--distance'],
  ['candidates', '--add FILE'],
  ['any', '--add any'],
]);

export type Claims = Record<(typeof FIELDS)[number] | 'problem' | 'cost', unknown>;

/** Version 1 is for the paper's problem, where the cost is the number of edges. */
export function openCertificate(certificate: unknown): Claims {
  const { format, version } = Object(certificate) as Record<string, unknown>;
  if (format !== CERTIFICATE_FORMAT) refuse('this is not a biconnect certificate');
  if (integer(version, 'version', 1, MAX_INTEGER) > CERTIFICATE_VERSION) {
    const message = `the certificate has version ${version}, which this biconnect cannot check. Upgrade it.`;
    throw new BiconnectError('unsupported-version', message);
  }
  if (version !== 1) return object(certificate, 'the certificate', [...FIELDS, 'problem', 'cost']);
  const claims = object(certificate, 'the certificate', FIELDS);
  return { ...claims, problem: PAPERS_PROBLEM, cost: claims.kept };
}

export function claimedFailure({ problem }: Claims): Failure | undefined {
  return FAILURES.find((failure) => failure === (problem as CertifiedProblem | null)?.survive);
}

/** Returns the decimals. Any are sound, but counted links have none. */
export function checkProblem(claimed: unknown, { terms, exists, linkOf }: Links): number {
  const problem = object(claimed, 'the problem', ['survive', 'pricing', 'add', 'existing', 'decimals']);
  const existing = exists?.reduce((count, isThere, row) => count + (linkOf(row) === row ? isThere : 0), 0) ?? 0;
  const isPriced = (pricing: unknown): unknown => (pricing === 'list' ? 'attribute' : pricing);
  const agrees =
    problem.survive === terms.survive &&
    problem.add === terms.add &&
    isPriced(problem.pricing) === isPriced(terms.pricing);
  if (!agrees || (problem.existing !== 0) !== existing > 0) {
    const flags = [problem.add, problem.add === 'any' || problem.pricing, problem.survive].flatMap(
      (term) => FLAGS.get(term) ?? [],
    );
    if (problem.add === undefined && problem.existing !== 0) flags.push('--existing NAME');
    refuse(`it is for another problem. Give the options that it was solved with: ${flags.join(' ') || 'none'}`);
  }
  demandCount(problem.existing, 'existing', existing, 'the input has');
  const most = terms.pricing === 'count' ? 0 : 300;
  return integer(problem.decimals, 'decimals', -most, most);
}

export function demandCount(claimed: unknown, field: string, actual: number, source: string): void {
  if (integer(claimed, field, 0, MAX_INTEGER) !== actual)
    refuse(`the certificate says "${field}": ${claimed}, but ${source} ${actual}`);
}

/** Each of the input's vertices' place in the certificate's ids. */
export function placesOf({ ids: inputIds }: Network, ids: unknown[]): Int32Array {
  const place = new Int32Array(ids.length).map((_, v) => v);
  if (place.every((v) => ids[v] === inputIds.get(v))) return place;
  if (place.some((v) => typeof ids[v] !== 'string')) refuse('ids must be a list of strings');
  const ours = Array.from(place, (v) => inputIds.get(v));
  const byId = (names: string[]): Int32Array =>
    place.toSorted((u, v) => Number(names[u] > names[v]) - Number(names[u] < names[v]));
  const theirOrder = byId(ids as string[]);
  byId(ours).forEach((v, rank) => {
    if (ours[v] !== ids[theirOrder[rank]]) refuse("the certificate's vertex ids are not those of the input");
    place[v] = theirOrder[rank];
  });
  return place;
}
