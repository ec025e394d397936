// Reads the files that come with an input: candidates, and answers to check or to go on from.
import { asBiconnectError, BiconnectError } from '../base/errors';
import { shown } from '../base/wording';
import { extensionOf, formatNamed } from '../formats/formats';
import { Input } from '../formats/input/input';
import { unpackedChunks } from '../formats/input/source';
import { readGraph, withCrsAsDefault, type ReadOptions } from '../formats/reading/read';
import { verticesNamed } from '../network/names';
import type { Network } from '../network/network';
import { haveSameRows } from '../network/rows';
import { readCertificate } from '../proofs/certificate/read';
import type { SolveOptions } from './options';

/** It may be read more than once. */
export interface Companion {
  /** A regular file's path, or its bytes. */
  readonly source: string | Uint8Array;
  /** What messages call it, if not its path. The extension is a hint to the format. */
  readonly name?: string;
  readonly format?: string;
}

const HEAD_BYTES = 2 ** 16;

/** For `add`. The options are those that the input was read with. */
export async function readCandidates(file: Companion, input: Network, options: ReadOptions): Promise<Network> {
  const { encoding, snap, addSheet: sheet, addColumns: columns } = options;
  const more = { encoding, snap, sheet, ...(columns !== undefined && { columns }) };
  // With one other sheet of links, that is the one.
  const otherSheet = sheet === undefined && input.sheets?.length === 2 ? input.sheets[1] : undefined;
  const candidates = await readLike(input, file, options, more).catch((cause: unknown) => {
    throw asErrorOfCandidates(asBiconnectError(cause), otherSheet);
  });
  if (isSameSheet(input, candidates)) {
    const reason = `${candidates.name}: the sheet ${shown(candidates.sheets![0])} cannot be its own candidates.`;
    const advice = otherSheet ? '' : ' Name theirs with --add-sheet.';
    throw new BiconnectError('ambiguous-input', reason + advice, { option: 'addSheet', suggestedValue: otherSheet });
  }
  // It is enough that the input has a use for it.
  return {
    ...candidates,
    warnings: candidates.warnings.filter((warning) => !warning.startsWith('did not use --snap')),
  };
}

/** The candidates have options of their own for their sheet and their columns. */
function asErrorOfCandidates(error: BiconnectError, otherSheet: string | undefined): BiconnectError {
  const { code, option, suggestedValue, choices } = error;
  const reason = error.reason.replace(/--(sheet|columns)\b/g, '--add-$1');
  if (option === 'columns') return new BiconnectError(code, reason, { option: 'addColumns', suggestedValue });
  if (option !== 'sheet') return error;
  const isListed = otherSheet !== undefined && reason.includes(shown(otherSheet));
  return new BiconnectError(code, reason, {
    option: 'addSheet',
    suggestedValue: isListed ? otherSheet : undefined,
    choices,
  });
}

/** Another workbook may have a sheet of the same name, but then with other rows. */
function isSameSheet(input: Network, candidates: Network): boolean {
  return input.sheets !== undefined && input.sheets[0] === candidates.sheets?.[0] && haveSameRows(input, candidates);
}

/** For `startFrom`. */
export async function readStart(
  file: Companion,
  input: Network,
  options: ReadOptions,
): Promise<SolveOptions['startFrom']> {
  if (!(await isCertificate(file))) return readAnswer(file, input, options);
  try {
    return (await readCertificate(file.source, input)) as SolveOptions['startFrom'];
  } catch (cause) {
    const { code, message } = asBiconnectError(cause);
    throw code === 'invalid-certificate' ? new BiconnectError(code, `${labelOf(file)}: ${message}.`) : cause;
  }
}

export async function readAnswer(file: Companion, input: Network, options: ReadOptions): Promise<Network> {
  const answer = await readLike(input, file, options, {});
  if (!passesOver(answer, endNamesOf(input))) return answer;
  // That reading has failed already, and its error says why.
  if (isTable(file))
    await readGraph(file.source, { ...file, limits: options.limits, header: true, columns: endNamesOf(input) });
  const advice = "For the input's, name the file .csv or give --answer-format csv.";
  throw new BiconnectError('ambiguous-input', `${answer.name}: cannot tell which columns are the two ends. ${advice}`);
}

/**
 * A table that `solve` wrote has the input's end columns, or else source and target. Those count, whatever others
 * look like ends. Any other file is read as the input was if that gives its nodes, and else as it stands.
 */
async function readLike(input: Network, file: Companion, options: ReadOptions, more: ReadOptions): Promise<Network> {
  const { limits, repeats, crs, signal, columns, header, delimiter } = options;
  const common = withCrsAsDefault({ name: file.name, format: file.format, limits, repeats, crs, signal, ...more });
  const attempt = (layout: ReadOptions): Promise<Network | undefined> =>
    readGraph(file.source, { ...layout, ...common }).catch(() => undefined);
  const byNames =
    isTable(file) && more.columns === undefined
      ? await attempt({ header: true, columns: endNamesOf(input) })
      : undefined;
  if (byNames) return byNames;
  const isTold = columns !== undefined || header !== undefined || delimiter !== undefined;
  const asInput = isTold ? await attempt({ columns, header, delimiter }) : undefined;
  if (asInput && !verticesNamed(input, asInput.ids).includes(-1)) return asInput;
  return readGraph(file.source, common).catch((error: unknown) => asInput ?? Promise.reject(error as Error));
}

function labelOf({ source, name }: Companion): string {
  return name ?? (typeof source === 'string' ? source : 'input');
}

function endNamesOf({ endColumns }: Network): string[] {
  return endColumns?.map(({ name }) => name) ?? ['source', 'target'];
}

/** Whether a table has both of these columns, and yet was read by others. */
function passesOver({ endColumns, edgeAttributes }: Network, endNames: string[]): boolean {
  const countIn = (columns: readonly { name: string }[]): number =>
    columns.filter(({ name }) => endNames.includes(name)).length;
  return endColumns !== undefined && countIn(endColumns) < 2 && countIn([...endColumns, ...edgeAttributes]) === 2;
}

function isTable(file: Companion): boolean {
  const extensions = file.format === undefined ? [extensionOf(labelOf(file))] : formatNamed(file.format).extensions;
  return extensions.some((extension) => ['csv', 'tsv', 'tab', 'xlsx', 'xls', 'ods'].includes(extension));
}

/** By its first fields, in our order or in the alphabet's. What cannot be read is left to the graph's reader. */
async function isCertificate(file: Companion): Promise<boolean> {
  let head = '';
  try {
    for await (const chunk of unpackedChunks(file.source, new Input('', {}))) {
      if ((head += chunk.toString('utf8', 0, HEAD_BYTES)).length >= HEAD_BYTES) break;
    }
  } catch {
    return false;
  }
  return /^\s*\{/.test(head) && /"format"\s*:\s*"biconnect-certificate"|"ears"\s*:\s*\[\s*\[/.test(head);
}
