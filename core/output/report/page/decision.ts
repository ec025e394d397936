// The cards for the person who decides: what to build or drop, what stays weak, and what becomes of the routes.
import type { Result } from '../../../problem/result';
import type { Assessment, NamedLinks } from '../../facts/assessment';
import type { Detours } from '../../facts/detours';
import { amount, buildsOn, costFigure, figure, hasPrices, percent } from '../../words/amounts';
import { findings } from '../../words/findings';
import { counted, grouped } from '../../words/numbers';
import { type Content, type Markup, markup } from '../markup';

const MOST_UNSCROLLED = 13;
export const WORKBOOK_HAS_ALL = 'A workbook lists them all.';

export function card(title: string, content: Content, kind: string = ''): Markup {
  return markup`<section class="card ${kind}"><h2>${title}</h2>\n${content}</section>\n`;
}

/** A long one scrolls, and so takes the keyboard's focus. */
export function list(id: string, label: string, header: string[], rows: Content[][]): Markup {
  // HTML needs no end tags for rows and cells, and they would be a third of a long list.
  const line = ([name, ...cells]: Content[]): Markup =>
    markup`\n<tr><th>${name}${cells.map((cell) => markup`<td>${cell}`)}`;
  return markup`<div class="${rows.length > MOST_UNSCROLLED ? 'scroll' : 'wide'}" tabindex="0" role="region" aria-label="${label}">
<table class="list" id="${id}">
<thead><tr>${header.map((title) => markup`<th>${title}</th>`)}</tr></thead>
<tbody>${rows.map(line)}</tbody></table></div>`;
}

export function caption(text: Content): Markup {
  return markup`<p class="caption">${text}</p>`;
}

export function costTitle({ problem }: Result): string {
  return problem?.unit ?? { distance: 'Length', count: 'Links' }[problem?.pricing as string] ?? 'Cost';
}

export function changesCard(result: Result, { toBuild, toDrop }: Assessment): Content {
  const [title, id] = toBuild ? ['Links to build', 'build'] : ['Links to drop', 'drop'];
  const { count, first } = (toBuild ?? toDrop) as NamedLinks;
  if (count === 0) return undefined;
  const isPriced = hasPrices(result);
  const hasSteps = first[0]?.step !== undefined;
  const cells = <Cell>(step: Cell, cost: () => Cell): Cell[] => [
    ...(hasSteps ? [step] : []),
    ...(isPriced ? [cost()] : []),
  ];
  const rows = first.map(({ name, cost, step }) => [name, ...cells(String(step), () => costFigure(result, cost!))]);
  const part = `${isPriced && !hasSteps ? 'dearest' : 'first'} ${grouped(first.length)} of ${grouped(count)}`;
  const notes = [
    count > first.length && `The ${part}. ${WORKBOOK_HAS_ALL}`,
    result.problem?.add === 'any' && 'Each is measured in a straight line, over land or sea, and none doubles a link.',
  ].filter(Boolean);
  return card(title, [
    list(id, title, ['Link', ...cells('Step', () => costTitle(result))], rows),
    notes.length > 0 && caption(notes.join(' ')),
  ]);
}

export function findingsCard(result: Result, assessment?: Assessment): Markup {
  const items = findings(result, assessment).map(
    ({ tone, claim, reason, advice }) => markup`<li class="${tone}"><b>${claim}</b> ${reason} ${advice?.text}</li>`,
  );
  return card('What was proven', markup`<ul class="findings">${items}</ul>`);
}

export function lostDoublesCard({ toBuild, lostDoubles: { count, first } }: Assessment): Content {
  if (count === 0) return undefined;
  const title = toBuild ? 'Links that could be doubled' : 'Doubled links that become single';
  const rest = count > first.length && ` These are ${grouped(first.length)} of ${grouped(count)}.`;
  const rows = first.map(({ name }) => [name]);
  const note = caption(['A plan for failing links too keeps two between each of these pairs.', rest]);
  return card(title, [list('doubles', title, ['Between'], rows), note], 'failures');
}

export function routesCard(result: Result, detours: Detours | undefined): Content {
  if (detours === undefined) return undefined;
  const { measure, unit, sampled, before, after, worst } = detours;
  const length = (value: number): string => {
    if (measure === 'cost') return amount(result, value);
    return measure === 'hops'
      ? figure(Math.round(10 * value) / 10)
      : amount({ problem: { pricing: 'distance', unit } }, value);
  };
  const how = { distance: 'by distance', cost: `by ${result.problem?.unit ?? 'cost'}`, hops: 'in links' }[measure];
  const which =
    sampled === undefined ? 'between all pairs of nodes' : `from a sample of ${counted(sampled, 'node')} to all others`;
  const grows = after > before * (1 + 1e-9);
  const rows = [['On average', length(before), length(after)]];
  if (grows) rows.push([`Most: ${worst.name}`, length(worst.before), length(worst.after)]);
  const longer = `${percent(after / before - 1)} longer`;
  // Where links are yet to be built, no route of today gets longer.
  const title = buildsOn(result)
    ? `Routes are ${grows ? `${longer} than` : 'as short as'} if every link were built`
    : `Routes ${grows ? `become ${longer}` : 'stay as short'}`;
  return card(title, [
    list('routes', 'Routes', ['Shortest route', 'All links', 'Answer'], rows),
    markup`<p class="caption">Measured ${how}, ${which}, while nothing fails.</p>`,
  ]);
}
