import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { checkAnswer } from '../../core/certificate/checker/answer';
import { type Verdict, verify } from '../../core/certificate/checker/verify';
import { readCertificate } from '../../core/certificate/read';
import { asBiconnectError, BiconnectError } from '../../core/errors';
import { csv, tsv } from '../../core/formats/kinds/csv';
import { extensionOf, formatNamed } from '../../core/formats/formats';
import type { Network } from '../../core/network/network';
import { readGraph, readGraphs, type ReadOptions } from '../../core/formats/read';
import { DONE, exitStatusOf, usageError } from '../ending';
import type { ReadFlags } from '../flags';
import { readOptionsOf } from '../input/input-graphs';
import { counted, grouped, percentAtMost } from '../terminal/numbers';
import { Progress } from '../terminal/progress';
import { print, printJson, tell } from '../terminal/terminal';

interface Flags extends ReadFlags {
  answer?: string;
  answerFormat?: string;
  graph?: number;
  json?: boolean;
}

const sourceOf = (path: string): string | NodeJS.ReadStream => (path === '-' ? process.stdin : path);

export async function run(graphPath: string, certificatePath: string, flags: Flags): Promise<number> {
  if ([graphPath, certificatePath, flags.answer].filter((path) => path === '-').length > 1) throw usageError('standard input can be read only once.');
  const options = readOptionsOf(flags);
  const name = graphPath === '-' ? 'stdin' : basename(graphPath);
  const progress = new Progress();
  try {
    const onProgress = (bytes: number, total: number | undefined): void => progress.reading(name, bytes, total);
    const network = await readChosenGraph(graphPath, { ...options, name: graphPath === '-' ? name : undefined, onProgress }, flags.graph);
    progress.show(network, name, 'checking the certificate');
    const { keptEdges, ...verdict } = verify(network, await readCertificate(sourceOf(certificatePath)));
    if (flags.answer !== undefined) checkAnswer(network, keptEdges, await readAnswer(flags.answer, network, { ...options, format: flags.answerFormat }));
    await (flags.json ? printJson({ name: network.name, valid: true, ...verdict }) : print(verdictLines(network.name, verdict, flags.answer)));
    return DONE;
  } catch (cause) {
    const { code, message } = asBiconnectError(cause);
    tell(`error: ${code === 'invalid-certificate' ? `${certificatePath} does not hold for ${name}: ${message}.` : message}`);
    if (flags.json) await printJson({ name, valid: false, error: { code, message } });
    return exitStatusOf(cause);
  } finally {
    progress.close();
  }
}

async function readChosenGraph(path: string, options: ReadOptions, chosen: number | undefined): Promise<Network> {
  let first: Network | undefined;
  for await (const network of readGraphs(sourceOf(path), { ...options, onBadGraph: chosen === undefined ? undefined : () => undefined })) {
    if (Number(/#(\d+)$/.exec(network.name)?.[1] ?? 1) === chosen) return network;
    if (first && chosen === undefined) throw usageError(`${path} holds several graphs. Choose one with --graph.`);
    first ??= network;
  }
  if (first && chosen === undefined) return first;
  throw new BiconnectError('malformed-input', `${path}: holds no graph${chosen === undefined ? '' : ` #${chosen}`}.`);
}

/** A table that `solve` wrote has the input's end columns, or else source and target. Those count, whatever others look like ends. */
async function readAnswer(path: string, { endColumns }: Network, { format, limits, columns }: ReadOptions): Promise<Network> {
  const read = (layout?: ReadOptions): Promise<Network> => readGraph(sourceOf(path), { format, limits, ...layout });
  const canReadAgain = path !== '-' && (await stat(path).catch(() => undefined))?.isFile();
  const endNames = endColumns?.map(({ name }) => name) ?? ['source', 'target'];
  let fault: unknown;
  if ((endColumns || canReadAgain) && isTable(path, format)) {
    try {
      return await read({ header: true, columns: endNames });
    } catch (error) {
      if (!canReadAgain) throw error;
      fault = error;
    }
  }
  const answer = await read().catch((error: unknown) => {
    if (columns === undefined || !canReadAgain || asBiconnectError(error).code !== 'ambiguous-input') throw error;
    return read({ columns });
  });
  if (passesOver(answer, endNames)) {
    throw fault ?? new BiconnectError('ambiguous-input', `${answer.name}: cannot tell which columns are the two ends. For the input's, use --answer-format csv.`);
  }
  return answer;
}

/** Whether a table has both of these columns, and yet was read by others. */
function passesOver({ endColumns, edgeAttributes }: Network, endNames: string[]): boolean {
  const countIn = (columns: readonly { name: string }[]): number => columns.filter(({ name }) => endNames.includes(name)).length;
  return endColumns !== undefined && countIn(endColumns) < 2 && countIn([...endColumns, ...edgeAttributes]) === 2;
}

function isTable(path: string, format: string | undefined): boolean {
  return [csv, tsv].some((table) => (format === undefined ? table.extensions.includes(extensionOf(path)) : formatNamed(format) === table));
}

function verdictLines(name: string, verdict: Omit<Verdict, 'keptEdges'>, answerPath: string | undefined): string[] {
  const { edges, blocks, bridges, kept, certifiedBound, optimal } = verdict;
  const quality = optimal ? 'optimal' : `within ${percentAtMost(kept / certifiedBound - 1)} of optimal, and so within 10/7`;
  return [
    `${name}: the certificate is valid`,
    `  Its answer keeps ${grouped(kept)} of ${counted(edges, 'edge')}: ${counted(blocks, 'block')}, each still 2-connected, and ${counted(bridges, 'bridge')}.`,
    `  No answer has fewer than ${grouped(certifiedBound)}, so this one is ${quality}.`,
    ...(answerPath === undefined ? [] : [`  ${answerPath} has exactly these edges.`]),
  ];
}
