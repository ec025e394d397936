// What a choice shows: marks on the map, and a panel that says what they mean.
import { counted, grouped } from '../../words/numbers';
import type { ViewerData } from '../map/viewer-data';
import { type Content, type Markup, markup } from '../markup';
import { type Choice, pathOf } from './choice';
import { type Trial, trialOf } from './trial';

export interface Outcome {
  readonly marks: Markup;
  readonly panel: Markup;
  /** Path data that begins where the reader is looking, which the panel should not cover. */
  readonly focus: string;
}

/** Strokes along a path, from the bottom up. Those of no length are dots. */
interface Mark {
  readonly legend: string;
  readonly path: string;
  readonly strokes: [colour: string, width: number, cap?: 'square'][];
}

const [FAILED, SAVED, INK, PAPER] = ['#c1121f', '#0a7553', '#17222e', '#ffffff'];
const MOST_NAMED = 8;

export function outcomeOf(data: ViewerData, choice: Choice): Outcome | undefined {
  const trial = trialOf(data, choice);
  if (trial === undefined) return undefined;
  const marks = failureMarks(data, trial).filter(({ path }) => path !== '');
  const key = marks.toReversed().map((mark) => {
    const sample = stroked({ ...mark, path: mark.path.endsWith('h0') ? 'M13 11h0' : 'M5 11H21' });
    return markup`<li><svg width="26" height="22">${sample}</svg>${mark.legend}</li>`;
  });
  return {
    marks: markup`${marks.map(stroked)}`,
    panel: markup`<button aria-label="Close">×</button>${failureWords(data, trial)}<ul class="key">${key}</ul>`,
    focus: marks.at(-1)?.path ?? '',
  };
}

function failureMarks(data: ViewerData, { node, links, before = [], after }: Trial): Mark[] {
  const dots = (some: number[]): string => some.map((v) => `M${data.nodes[v].x} ${data.nodes[v].y}h0`).join('');
  const lost = new Set(data.after === undefined ? before : after);
  const [path, width, cap] =
    node === undefined
      ? [links.map((place) => pathOf(data, place)).join(''), 6]
      : [dots([node]), 15, 'square' as const];
  return [
    {
      legend: 'Saved by the answer',
      path: dots(before.filter((v) => !lost.has(v))),
      strokes: [
        [SAVED, 16],
        [PAPER, 9],
      ],
    },
    { legend: 'Cut off', path: dots([...lost]), strokes: [[FAILED, 14]] },
    {
      legend: 'Fails',
      path,
      strokes: [
        [INK, width + 4, cap],
        [FAILED, width, cap],
      ],
    },
  ];
}

/** The viewer sizes them anew as the reader zooms. In a crowd, only round dots shrink. */
function stroked({ path, strokes }: Mark): Markup[] {
  return strokes.map(([colour, width, cap]) => {
    const least = path.endsWith('h0') && cap === undefined ? 0.35 : 1;
    return markup`<path fill="none" stroke="${colour}" stroke-linecap="${cap ?? 'round'}" stroke-linejoin="round"
 stroke-width="${width}" data-width="${width}" data-least="${least}" d="${path}"/>`;
  });
}

function failureWords(data: ViewerData, { subject, before, after }: Trial): Markup {
  const noun = data.ways || data.hubs ? 'site' : 'node';
  const line = (when: string, lost: number[] | undefined): Content => {
    const named = lost?.slice(0, MOST_NAMED).map((v) => data.nodes[v].name);
    const more = lost && lost.length > MOST_NAMED ? ` and ${grouped(lost.length - MOST_NAMED)} more` : '';
    if (lost?.length) {
      const count = counted(lost.length, `${noun} is`, `${noun}s are`);
      return markup`<li class="open"><b>${when}</b> ${count} cut off: ${named!.join(', ')}${more}.</li>`;
    }
    return markup`<li class="proven"><b>${when}</b> ${lost ? 'Nothing is cut off.' : 'This link is not part of it.'}</li>`;
  };
  const hasAnswer = data.after !== undefined;
  return markup`<p><b>${subject}</b> fails.</p><ul class="findings">${[
    data.before.includes('1') && line(hasAnswer ? 'Before' : 'As it is', before),
    hasAnswer && line('With this answer', after),
  ]}</ul>`;
}
