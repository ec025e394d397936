import { type Lemma, LEMMA_CASES, type Stage, STAGES } from '../../../base/events';
import type { PaperSummary, Result } from '../../../problem/result';
import { linkCountOf } from '../../words/amounts';
import { duration, grouped, rounded } from '../../words/numbers';
import { type Markup, markup } from '../markup';
import type { AttemptSummary } from './history';

interface Row {
  readonly name: string;
  readonly note?: string;
  /** The bar's length. */
  readonly value: number;
  readonly cells: string[];
}

const LEMMA_NAMES: Record<Lemma, [name: string, what: string]> = {
  lemma4: ['Lemma 4', 'Set aside a redundant link'],
  lemma6: ['Lemma 6', 'Join two pendant ears'],
  lemma7: ['Lemma 7', 'Merge an ear with the next'],
  lemma8: ['Lemma 8', 'Absorb a pendant ear'],
  lemma9: ['Lemma 9', 'Reroute an ear'],
};

const STAGE_NAMES: Record<Stage, string> = {
  blocks: 'Find blocks',
  reduce: 'Reduce',
  ears: 'Build ears',
  repair: 'Repair ears',
  improve: 'Improve',
  bound: 'Bound',
  exact: 'Exact search',
};

/** A table, so that the numbers can be read and copied, with a bar in each row. */
function barTable(id: string, header: string[], rows: Row[]): Markup {
  const longest = Math.max(...rows.map(({ value }) => value)) || 1;
  return markup`<table class="bars" id="${id}">
<thead><tr><th>${header[0]}</th><td></td>${header.slice(1).map((title) => markup`<th>${title}</th>`)}</tr></thead>
<tbody>${rows.map(
    ({ name, note, value, cells }) => markup`
<tr><th>${name}${note !== undefined && markup`<small>${note}</small>`}</th>
<td><svg aria-hidden="true"><rect height="100%" rx="2" width="${rounded((100 * value) / longest)}%"/></svg></td>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`,
  )}
</tbody></table>`;
}

/** While there is no result yet, the events are taken to be all. */
export function lemmaChart(summary: AttemptSummary, paper?: PaperSummary): Markup {
  const total = (values: number[], lemma: Lemma): number =>
    values.reduce((sum, value, i) => sum + (LEMMA_CASES[i].lemma === lemma ? value : 0), 0);
  const rows = (Object.keys(LEMMA_NAMES) as Lemma[]).map((lemma): Row => {
    const [name, note] = LEMMA_NAMES[lemma];
    const gain = total(summary.gains, lemma);
    // Only events tell of gains, so without all of them a count would be wrong.
    const heard = total(summary.applications, lemma);
    const applied = paper?.applications[lemma] ?? heard;
    const known = heard === applied;
    return { name, note, value: known ? gain : 0, cells: [known ? grouped(gain) : 'unknown', grouped(applied)] };
  });
  return barTable('lemmas', ['Rule', 'Saved', 'Applied'], rows);
}

export function savingsChart(result: Result, paper: PaperSummary, links: number = linkCountOf(result)): Markup {
  const steps: [string, string, number, number][] = [
    ['Ear decomposition', 'At most 3/2 of the optimum', links, paper.initialKept],
    ['Lemmas 6 to 9', 'At most 10/7 of the optimum', paper.initialKept, paper.kept],
    ['Search', 'Improving and proving', paper.kept, result.kept],
  ];
  const rows = steps.map(([name, note, before, after]) => ({
    name,
    note,
    value: before - after,
    cells: [grouped(before - after), grouped(after)],
  }));
  return barTable('savings', ['Step', 'Dropped', 'Left'], rows);
}

export function timeChart({ seconds }: Result): Markup {
  const rows = STAGES.flatMap((stage) => {
    const value = seconds[stage];
    return value === undefined ? [] : [{ name: STAGE_NAMES[stage], value, cells: [duration(value)] }];
  });
  return barTable('stages', ['Stage', 'Time'], rows);
}
