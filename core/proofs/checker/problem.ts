// What a certificate says about itself, held against the input and the options that the user gives.
import { BiconnectError } from '../../base/errors';
import { asFlags } from '../../base/flags';
import { shown } from '../../base/wording';
import { findEdgeAttribute } from '../../network/columns';
import type { Network } from '../../network/network';
import type { Goal } from '../../problem/goal/goal';
import { type Links, readLinks } from '../../problem/goal/links';
import { attachmentsOfGoal, GOAL_OPTIONS, type GoalOptions, resolveGoal } from '../../problem/goal/options';
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type CertifiedProblem } from '../certificate/format';
import { integer, MAX_INTEGER, object, refuse } from './shape';

const FIELDS_1 = [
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
const FIELDS_2 = [...FIELDS_1, 'problem', 'cost'] as const;
const FIELDS = [...FIELDS_2, 'options', 'reading', 'candidates', 'links', 'budget'] as const;
const PAPERS_PROBLEM: CertifiedProblem = { survive: 'nodes', pricing: 'count', existing: 0, decimals: 0 };

/** A certificate of any version, with the fields of the newest. None of their values is checked yet. */
export type CertificateFields = Record<(typeof FIELDS)[number], unknown> & {
  version: number;
  problem: CertifiedProblem;
};

export function openCertificate(certificate: unknown): CertificateFields {
  const { format, version } = Object(certificate) as Record<string, unknown>;
  if (format !== CERTIFICATE_FORMAT) refuse('this is not a biconnect certificate');
  if (integer(version, 'version', 1, MAX_INTEGER) > CERTIFICATE_VERSION) {
    const message = `the certificate has version ${version}, which this biconnect cannot check. Upgrade it.`;
    throw new BiconnectError('unsupported-version', message);
  }
  const fields = object(
    certificate,
    'the certificate',
    [FIELDS_1, FIELDS_2, FIELDS][(version as number) - 1],
  ) as CertificateFields;
  // Version 1 is for the paper's problem, where the cost is the number of edges.
  if (version === 1) return { ...fields, problem: PAPERS_PROBLEM, cost: fields.kept };
  object(fields.problem, 'the problem', ['survive', 'pricing', 'add', 'existing', 'decimals']);
  return fields;
}

/** Reads the input by the certificate's options. Those that are given must agree, and supply what it cannot hold. */
export function readCertifiedLinks(network: Network, fields: CertificateFields, given: GoalOptions): Links {
  const [certified, wanted, attachments] = [certifiedGoal(fields), resolveGoal(given), attachmentsOfGoal(given)];
  const { problem } = fields;
  const priced = attachments.candidates ?? network;
  const agrees = (name: keyof Goal): boolean => {
    if (name === 'survive') return given.survive === problem.survive;
    if (name === 'add') return problem.add === (attachments.candidates ? 'candidates' : 'any');
    if (name === 'distance') return problem.pricing === 'distance' || (problem.pricing === 'rate' && !certified.cost);
    if (name === 'existing' && fields.options === undefined) return problem.add === undefined;
    if (name !== 'cost') return wanted[name] === certified[name] || (wanted[name] === 'none' && !certified[name]);
    if (certified.cost === undefined) return ['attribute', 'list', 'rate'].includes(problem.pricing);
    return (
      wanted.cost === undefined || findEdgeAttribute(priced, wanted.cost) === findEdgeAttribute(priced, certified.cost)
    );
  };
  for (const name of Object.keys(GOAL_OPTIONS) as (keyof Goal)[]) {
    if (given[name] === undefined || given[name] === false || agrees(name)) continue;
    const own = asFlags({
      ...certified,
      survive: problem.survive,
      ...(problem.add === 'candidates' && { add: 'FILE' }),
    });
    refuse(
      `it is for ${own}, so it is for another problem than ${asFlags({ [name]: wanted[name] ?? given.survive ?? 'FILE' })}`,
    );
  }
  const goal = { ...certified, ...wanted };
  demandAttachments(fields, goal, given);
  try {
    // What the file names itself is among the certificate's options, if it was used.
    return readLinks({ ...network, defaults: undefined }, goal, attachments);
  } catch (error) {
    const { code, option, reason } = error as BiconnectError;
    const isClaimAtFault = code === 'invalid-option' && given[option as keyof Goal] === undefined;
    throw isClaimAtFault ? refuse(reason.replace(/\.$/, '')) : error;
  }
}

/** A certificate without `options` still tells some of them by its `problem`. */
function certifiedGoal({ options, problem: { survive, pricing, add } }: CertificateFields): Goal {
  const implied = { survive, distance: pricing === 'distance' && add !== 'any', add: add === 'any' ? add : undefined };
  const certified = options === undefined ? implied : object(options, 'options', Object.keys(GOAL_OPTIONS));
  try {
    return resolveGoal(certified);
  } catch (error) {
    return refuse(`its options are damaged: ${(error as Error).message.replace(/\.$/, '')}`);
  }
}

function demandAttachments({ problem, options, candidates }: CertificateFields, goal: Goal, given: GoalOptions): void {
  const { name } = Object(candidates) as Record<string, unknown>;
  if (problem.add === 'candidates' && given.add === undefined) {
    refuse(
      `it needs the file of candidates${typeof name === 'string' ? `, ${shown(name)}` : ''}. Give that with --add`,
      'add',
    );
  }
  const missing = [
    (problem.pricing === 'attribute' || problem.pricing === 'list') &&
      (goal.cost ?? given.cost) === undefined &&
      '--cost',
    options === undefined && problem.add === undefined && problem.existing !== 0 && !goal.existing && '--existing',
  ].filter(Boolean);
  if (missing.length > 0)
    refuse(`it is for another problem. Give the ${missing.join(' and ')} that it was solved with`);
}

/** Returns the decimals. Any are sound, but counted links have none. */
export function checkProblem({ problem, version }: CertificateFields, { terms, exists, existingLoops }: Links): number {
  const kindOf = (pricing: string): string => (pricing === 'list' ? 'attribute' : pricing);
  if (
    problem.survive !== terms.survive ||
    problem.add !== terms.add ||
    kindOf(problem.pricing) !== kindOf(terms.pricing)
  ) {
    refuse('it is for another problem than its options give on this input');
  }
  const existing = exists?.reduce((count, isThere) => count + isThere, 0) ?? 0;
  demandCount(problem.existing, 'existing', existing + (version < 3 ? existingLoops : 0), 'the input has');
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
