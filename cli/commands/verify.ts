import { basename } from 'node:path';
import { asBiconnectError, BiconnectError } from '../../core/base/errors';
import { asFlags, flagOf } from '../../core/base/flags';
import { declarationsOf } from '../../core/base/option-table';
import { shown } from '../../core/base/wording';
import { READ_OPTIONS } from '../../core/formats/reading/options';
import { readGraph, readGraphs, type ReadOptions } from '../../core/formats/reading/read';
import type { Network, ReadWith } from '../../core/network/network';
import { amount, figure, hasPrices, isUsefulBound, totalAmount } from '../../core/output/words/amounts';
import { servedName } from '../../core/output/words/budget';
import { hasSiteGoal } from '../../core/problem/goal/roles';
import { gapOfBudget } from '../../core/problem/result';
import type { Certificate } from '../../core/proofs/certificate/format';
import { readCertificate } from '../../core/proofs/certificate/read';
import { asReadOptions, findReading } from '../../core/proofs/certificate/reading';
import { isRecord } from '../../core/proofs/certificate/serialize';
import { checkAnswer } from '../../core/proofs/checker/answer';
import { refuse } from '../../core/proofs/checker/shape';
import { type Verdict, verify } from '../../core/proofs/checker/verify';
import { readAnswer, readCandidates } from '../../core/solver/companions';
import { DONE, exitStatusOf, usageError } from '../ending';
import { type ReadFlags, refuseTwoReaders, type SolveFlags } from '../flags';
import { companionAt, settingsOf } from '../input/attached';
import { stemOf } from '../input/input-files';
import { readOptionsOf } from '../input/input-graphs';
import { NAME } from '../output/targets';
import { counted, grouped, percentAtMost, spaced } from '../terminal/numbers';
import { Progress } from '../terminal/progress';
import { print, printJson, tell } from '../terminal/terminal';

interface Flags extends SolveFlags, ReadFlags {
  answer?: string;
  answerFormat?: string;
  graph?: number;
  json?: boolean;
}

const sourceOf = (path: string): string | NodeJS.ReadStream => (path === '-' ? process.stdin : path);

export async function run(graphPath: string, certificatePath: string, flags: Flags): Promise<number> {
  refuseTwoReaders([graphPath, certificatePath, flags.answer, flags.add]);
  settingsOf(flags);
  const name = graphPath === '-' ? 'stdin' : basename(graphPath);
  const given = readOptionsOf(flags);
  const progress = new Progress();
  try {
    // A fault of the graph's is told first, and then one of this file's.
    const { source } = await companionAt(certificatePath).catch(() => ({ source: certificatePath }));
    const reading = await findReading(source);
    const options = { ...given, ...readAsCertified(reading, flags), sites: true };
    const onProgress = (bytes: number, total: number | undefined): void => progress.reading(name, bytes, total);
    const network = await readChosenGraph(
      graphPath,
      { ...options, name: graphPath === '-' ? name : undefined, onProgress },
      flags.graph,
    );
    progress.show(network, name, 'checking the certificate');
    const certificate = await readCertificate(source, network);
    const add = await readAdded(
      network,
      certificate,
      flags.add?.replaceAll(NAME, () => stemOf(name)),
      options,
    );
    const verdict = verify(network, certificate, { ...flags, add });
    if (flags.answer !== undefined) {
      const file = { ...(await companionAt(flags.answer)), format: flags.answerFormat };
      checkAnswer(network, verdict, await readAnswer(file, network, options), add === 'any' ? undefined : add);
    }
    const checked = { ...verdict, reading: network.readWith ?? {}, keptEdges: undefined, design: undefined };
    if (flags.json) await printJson({ name: network.name, valid: true, ...checked });
    else await print(verdictLines(network, verdict, flags));
    return DONE;
  } catch (cause) {
    const { code, message, option } = asBiconnectError(cause);
    const outcome = option === undefined ? 'does not hold for' : 'cannot be checked against';
    tell(`error: ${code === 'invalid-certificate' ? `${certificatePath} ${outcome} ${name}: ${message}.` : message}`);
    if (flags.json) await printJson({ name, valid: false, error: { code, message } });
    return exitStatusOf(cause);
  } finally {
    progress.close();
  }
}

/** The certificate's reading options. A flag may add to them, and must give each second file that they name. */
function readAsCertified(reading: ReadWith, flags: ReadFlags): ReadOptions {
  for (const [option, { isFile }] of declarationsOf(READ_OPTIONS)) {
    const [certified, given] = [reading[option], flags[option]];
    if (certified === undefined) continue;
    if (isFile && given === undefined)
      refuse(`it needs the file ${shown(String(certified))}. Give that with ${flagOf(option)}`, option);
    if (!isFile && given !== undefined && String(given) !== String(certified)) {
      refuse(`its input was read with ${asFlags({ [option]: certified })}, not with ${asFlags({ [option]: given })}`);
    }
  }
  return asReadOptions(reading);
}

/** The candidates are read as they were for the certificate, where it says how. */
async function readAdded(
  network: Network,
  certificate: unknown,
  path: string | undefined,
  options: ReadOptions,
): Promise<Network | 'any' | undefined> {
  if (path === undefined || path === 'any') return path;
  const file = await companionAt(path);
  const reading = (certificate as Partial<Certificate> | null)?.candidates?.reading;
  if (!isRecord(reading)) return readCandidates(file, network, options);
  return readGraph(file.source, { ...asReadOptions(reading), name: file.name, limits: options.limits });
}

async function readChosenGraph(path: string, options: ReadOptions, chosen: number | undefined): Promise<Network> {
  let first: Network | undefined;
  for await (const network of readGraphs(sourceOf(path), {
    ...options,
    onBadGraph: chosen === undefined ? undefined : () => undefined,
  })) {
    if (Number(/#(\d+)$/.exec(network.name)?.[1] ?? 1) === chosen) return network;
    if (first && chosen === undefined) throw usageError(`${path} holds several graphs. Choose one with --graph.`);
    first ??= network;
  }
  if (first && chosen === undefined) return first;
  throw new BiconnectError('malformed-input', `${path}: holds no graph${chosen === undefined ? '' : ` #${chosen}`}.`);
}

type Terms = Verdict['problem'];

function verdictLines(
  { name, readWith = {} }: Network,
  verdict: Verdict,
  { add, answer: answerPath }: Flags,
): string[] {
  const problem = verdict.design && verdict.problem;
  const posed = asFlags({ ...verdict.options, ...(add !== undefined && { add }), survive: verdict.problem.survive });
  return [
    `${name}: the certificate is valid`,
    `  It is for ${posed}${Object.keys(readWith).length > 0 ? `, on the input as read with ${asFlags(readWith)}` : ''}.`,
    `  Its answer ${problem ? describeDesign(verdict, problem) : describeEdges(verdict)}.`,
    `  ${verdict.budget ? describeMostWeight(verdict.budget) : describeBound(verdict, problem)}.`,
    ...(answerPath === undefined ? [] : [`  ${answerPath} has exactly these ${problem ? 'links' : 'edges'}.`]),
  ].map(spaced);
}

function describeEdges({ kept, edges, blocks, bridges }: Verdict): string {
  const parts = `${counted(blocks, 'block')}, each still 2-connected, and ${counted(bridges, 'bridge')}`;
  return `keeps ${grouped(kept)} of ${counted(edges, 'edge')}: ${parts}`;
}

function describeDesign({ kept, added, cost, budget }: Verdict, problem: Terms): string {
  const price = hasPrices({ problem }) ? ` for ${totalAmount({ problem }, cost)}` : '';
  if (budget !== undefined) {
    const [before, covered, total] = [budget.before, budget.covered, budget.total].map((weight) => figure(weight));
    const gain = `takes the ${servedName(problem)} from ${before} to ${covered}, of ${total} with no limit`;
    return `builds ${counted(added, 'link')}${price}, and ${gain}`;
  }
  const failure = { nodes: 'node', links: 'link', both: 'node or link' }[problem.survive];
  const safety = hasSiteGoal(problem)
    ? 'serves each site in every case in which all the links together would'
    : `survives each failure of one ${failure} that all the links together survive`;
  return `${added < kept ? 'builds' : 'has'} ${counted(added, 'link')}${price}, and ${safety}`;
}

function describeMostWeight({ covered, certifiedBound }: NonNullable<Verdict['budget']>): string {
  if (covered === certifiedBound) return 'No plan within the budget serves more, so this one is optimal';
  const gap = percentAtMost(gapOfBudget({ covered, bound: certifiedBound }));
  return `No plan within the budget serves more than ${figure(certifiedBound, 'up')}, so this one is within ${gap} of optimal`;
}

function describeBound({ kept, added, cost, certifiedBound, optimal }: Verdict, problem: Terms | undefined): string {
  if (!isUsefulBound(cost, certifiedBound)) return 'It proves no bound to speak of';
  const less = optimal ? 'costs less' : `costs less than ${amount({ problem }, certifiedBound, 'down')}`;
  const fewer = `${added < kept ? 'builds' : 'has'} fewer than ${grouped(certifiedBound)}`;
  const guarantee = problem ? '' : ', and so within 10/7';
  const quality = optimal ? 'optimal' : `within ${percentAtMost(cost / certifiedBound - 1)} of optimal${guarantee}`;
  return `No answer ${hasPrices({ problem }) ? less : fewer}, so this one is ${quality}`;
}
