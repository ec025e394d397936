import { basename } from 'node:path';
import { checkAnswer } from '../../core/proofs/checker/answer';
import { type Verdict, verify } from '../../core/proofs/checker/verify';
import { readCertificate } from '../../core/proofs/certificate/read';
import { readAnswer } from '../../core/solver/companions';
import { asBiconnectError, BiconnectError } from '../../core/base/errors';
import type { Network } from '../../core/network/network';
import { readGraphs, type ReadOptions } from '../../core/formats/read';
import { type Links, readLinksWith } from '../../core/problem/links';
import { amount, hasPrices, isUsefulBound, totalAmount } from '../../core/output/words/amounts';
import { DONE, exitStatusOf, usageError } from '../ending';
import { type ReadFlags, refuseTwoReaders, type SolveFlags } from '../flags';
import { companionAt, readAttached, settingsOf } from '../input/attached';
import { stemOf } from '../input/input-files';
import { readOptionsOf } from '../input/input-graphs';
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
  const settings = settingsOf(flags);
  const options = readOptionsOf(flags);
  const name = graphPath === '-' ? 'stdin' : basename(graphPath);
  const progress = new Progress();
  try {
    const onProgress = (bytes: number, total: number | undefined): void => progress.reading(name, bytes, total);
    const network = await readChosenGraph(
      graphPath,
      { ...options, name: graphPath === '-' ? name : undefined, onProgress },
      flags.graph,
    );
    progress.show(network, name, 'checking the certificate');
    const { add = settings.add } = await readAttached(network, stemOf(name), flags, options);
    const goal = { ...settings, add };
    const verdict = verify(network, await readCertificate(sourceOf(certificatePath), network), goal);
    if (flags.answer !== undefined) {
      const file = { ...(await companionAt(flags.answer)), format: flags.answerFormat };
      const prices = { cost: settings.cost, candidates: add === 'any' ? undefined : add };
      checkAnswer(network, verdict, await readAnswer(file, network, options), prices);
    }
    if (flags.json)
      await printJson({ name: network.name, valid: true, ...verdict, keptEdges: undefined, design: undefined });
    else
      await print(
        verdictLines(network.name, verdict, verdict.design && readLinksWith(network, goal).terms, flags.answer),
      );
    return DONE;
  } catch (cause) {
    const { code, message } = asBiconnectError(cause);
    tell(
      `error: ${code === 'invalid-certificate' ? `${certificatePath} does not hold for ${name}: ${message}.` : message}`,
    );
    if (flags.json) await printJson({ name, valid: false, error: { code, message } });
    return exitStatusOf(cause);
  } finally {
    progress.close();
  }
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

type Terms = Links['terms'];

function verdictLines(name: string, verdict: Verdict, problem: Terms | undefined, answerPath?: string): string[] {
  return [
    `${name}: the certificate is valid`,
    `  Its answer ${problem ? describeDesign(verdict, problem) : describeEdges(verdict)}.`,
    `  ${describeBound(verdict, problem)}.`,
    ...(answerPath === undefined ? [] : [`  ${answerPath} has exactly these ${problem ? 'links' : 'edges'}.`]),
  ].map(spaced);
}

function describeEdges({ kept, edges, blocks, bridges }: Verdict): string {
  const parts = `${counted(blocks, 'block')}, each still 2-connected, and ${counted(bridges, 'bridge')}`;
  return `keeps ${grouped(kept)} of ${counted(edges, 'edge')}: ${parts}`;
}

function describeDesign({ kept, added, cost }: Verdict, problem: Terms): string {
  const price = hasPrices({ problem }) ? ` for ${totalAmount({ problem }, cost)}` : '';
  const failure = { nodes: 'node', links: 'link', both: 'node or link' }[problem.survive];
  const safety = `survives each failure of one ${failure} that all the links together survive`;
  return `${added < kept ? 'builds' : 'has'} ${counted(added, 'link')}${price}, and ${safety}`;
}

function describeBound({ kept, added, cost, certifiedBound, optimal }: Verdict, problem: Terms | undefined): string {
  if (!isUsefulBound(cost, certifiedBound)) return 'It proves no bound to speak of';
  const less = optimal ? 'costs less' : `costs less than ${amount({ problem }, certifiedBound, 'down')}`;
  const fewer = `${added < kept ? 'builds' : 'has'} fewer than ${grouped(certifiedBound)}`;
  const guarantee = problem ? '' : ', and so within 10/7';
  const quality = optimal ? 'optimal' : `within ${percentAtMost(cost / certifiedBound - 1)} of optimal${guarantee}`;
  return `No answer ${hasPrices({ problem }) ? less : fewer}, so this one is ${quality}`;
}
