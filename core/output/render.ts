import type { SolveEvent } from '../base/events';
import type { Content } from '../formats/files';
import { formatNamed } from '../formats/formats';
import type { Network } from '../network/network';
import type { Solution } from '../problem/result';
import { createCertificate } from '../proofs/certificate/create';
import { certificateText } from '../proofs/certificate/serialize';
import { annotatedNetwork, inInputsDirections, networkOfAll } from './annotated';
import { type FateTest, inventoryOf, isChosen, isDropped, isInAnswer } from './facts/inventory';
import { formatInKind, holdsAttributes, isLinkList, type LinkList, listFormat, type OutputKind } from './kinds';
import { assertDrawable, renderReport, renderSvg, RunHistory } from './report';
import { planWorkbook } from './workbook';

type EventBatches = Iterable<SolveEvent[]> | AsyncIterable<SolveEvent[]>;

/** All that the outputs are made from. */
export interface Answer {
  network: Network;
  /** The links that could be built, where a file listed them. */
  candidates?: Network;
  solution: Solution;
  /** Asked for only by the events and the report. */
  events?(): EventBatches;
}

const FATES_LISTED: Record<LinkList, FateTest> = {
  answer: isInAnswer,
  dropped: isDropped,
  added: isChosen,
  links: () => true,
};

/** Throws what `renderOutput` would for want of coordinates or of room, so that a caller can refuse early. */
export function assertRenderable(kind: OutputKind, network: Network, format?: string): void {
  if (kind === 'drawing') assertDrawable(network);
  else if (isLinkList(kind)) formatNamed(format ?? formatInKind(kind, network)).assertWritable?.(network);
}

/** One output, piece by piece. Only the lists of links take a format, by default the input's own or a table. */
export async function renderOutput(kind: OutputKind, answer: Answer, format?: string): Promise<Content> {
  const { network, candidates, solution } = answer;
  switch (kind) {
    case 'certificate':
      return certificateText(createCertificate(network, solution));
    case 'events':
      return eventLines(answer.events?.() ?? []);
    case 'trace':
      return (await import('../paper/trace/trace.js')).traceText(network, solution);
    case 'report':
      return renderReport(network, solution, await historyOf(answer), { candidates });
    case 'drawing':
      return renderSvg(network, solution, { candidates });
    default:
      return renderList(kind, answer, listFormat(kind, undefined, format ?? formatInKind(kind, network)));
  }
}

export async function historyOf(answer: Answer): Promise<RunHistory> {
  const history = new RunHistory();
  for await (const batch of answer.events?.() ?? []) for (const event of batch) history.add(event);
  return history;
}

async function* eventLines(batches: EventBatches): AsyncGenerator<string> {
  for await (const events of batches) yield events.map((event) => `${JSON.stringify(event)}\n`).join('');
}

/** The answer and the dropped links come back as the input was, unless they are for a map, mix old links with new, or have steps. */
function renderList(kind: LinkList, { network, candidates, solution }: Answer, format: string): Content {
  const inventory = inventoryOf(network, solution, candidates);
  if (format === 'xlsx' && (kind === 'answer' || kind === 'links')) {
    return planWorkbook(inventory, solution.result, kind === 'links');
  }
  const { fates, firstNew } = inventory;
  const isForPeople = kind === 'links' || kind === 'added';
  const isMixed = fates.length > firstNew || (kind === 'answer' && inventory.stepOfLink !== undefined);
  const isAnnotated = holdsAttributes(format) && (isForPeople || ['geojson', 'gpkg'].includes(format) || isMixed);
  const rows = (isForPeople ? inventory.links : inventory.rows).filter((row) => FATES_LISTED[kind](fates[row]));
  const all = isAnnotated ? annotatedNetwork(inventory) : networkOfAll(inventory);
  const [written, writtenRows] = isForPeople ? [all, rows] : inInputsDirections(all, rows, inventory);
  return formatNamed(format).write!(written, writtenRows);
}
