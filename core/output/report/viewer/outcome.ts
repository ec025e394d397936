// What a choice shows: marks on the map, and a panel that says what they mean.
import { UNFUNDED } from '../../../network/design';
import { statusOfSites, UNREACHABLE } from '../../../problem/exposure/sites';
import { CONNECTED } from '../../../problem/requirement';
import { counted, someOf } from '../../words/numbers';
import type { ViewerData } from '../map/viewer-data';
import { type Content, type Markup, markup } from '../markup';
import { type Choice, idOf, linkChoice, nodeWithId, pathOf } from './choice';
import { requirementOf, subgraphOf, type Trial, trialOf } from './trial';
import { risksOn, waysOf } from './ways';

export interface Outcome {
  readonly marks: Markup;
  readonly panel: Markup;
  /** Where the marks' strokes begin, which the panel should not cover. The topmost mark's count most. */
  readonly spots: { x: number; y: number; weight: number }[];
}

/** Strokes along a path, from the bottom up. Those of no length are dots. */
interface Mark {
  readonly legend: string;
  readonly path: string;
  readonly strokes: [colour: string, width: number, cap?: 'square'][];
}

/** `more` are buttons, each with the choice that it makes. */
interface Shown {
  readonly marks: Mark[];
  readonly words: Markup;
  readonly more: [text: string, choice: Choice][];
  /** The key begins with the topmost mark. */
  readonly isKeyReversed?: boolean;
}

const WAYS = [
  ['One way', '#e66100', 7],
  ['Another', '#0b5fa5', 4],
] as const;
const [FAILED, SAVED, WAITING, HUB, INK, PAPER] = ['#c1121f', '#0a7553', '#8793a1', '#6a3fb5', '#17222e', '#ffffff'];
const MOST_NAMED = 8;

export function outcomeOf(data: ViewerData, choice: Choice): Outcome | undefined {
  const shown = shownFor(data, choice);
  if (shown === undefined) return undefined;
  const marks = shown.marks.filter(({ path }) => path !== '');
  const buttons = shown.more.map(([text, next]) => markup`<button value="${JSON.stringify(next)}">${text}</button>`);
  const key = (shown.isKeyReversed ? marks.toReversed() : marks).map((mark) => {
    const sample = stroked({ ...mark, path: mark.path.endsWith('h0') ? 'M13 11h0' : 'M5 11H21' });
    return markup`<li><svg width="26" height="22">${sample}</svg>${mark.legend}</li>`;
  });
  return {
    marks: markup`${marks.map(stroked)}`,
    panel: markup`<button aria-label="Close">×</button>${shown.words}<ul class="key">${key}</ul>${buttons.length > 0 && markup`<p class="more">${buttons}</p>`}`,
    spots: marks.flatMap(spotsOf),
  };
}

function spotsOf({ path }: Mark, layer: number): Outcome['spots'] {
  const starts = [...path.matchAll(/M([-\d.e]+)[ ,]([-\d.e]+)/g)];
  return starts.map(([, x, y]) => ({ x: Number(x), y: Number(y), weight: 2 ** layer / starts.length }));
}

function shownFor(data: ViewerData, choice: Choice): Shown | undefined {
  if ('step' in choice) return stageShown(data, choice.step);
  return 'ways' in choice && choice.ways ? siteShown(data, choice.node) : failureShown(data, choice);
}

/** The network once this step is finished. The viewer fades all the new links, and these marks bring some back. */
function stageShown(data: ViewerData, step: number): Shown | undefined {
  if (data.steps === undefined) return undefined;
  const { ofLink, ofSite } = data.steps;
  const where = (stepOf: readonly number[], from: number, to: number): number[] =>
    [...stepOf.keys()].filter((i) => stepOf[i] >= Math.max(1, from) && stepOf[i] <= to);
  const lines = (from: number, to: number): string =>
    where(ofLink, from, to)
      .map((place) => pathOf(data, place))
      .join('');
  const [served, waiting] = [where(ofSite, step, step), where(ofSite, step + 1, Infinity)];
  const gain = step > 0 && `It serves ${counted(served.length, 'more site')}: ${namesOf(data, served)}.`;
  const rest = waiting.length > 0 && `${counted(waiting.length, 'site waits', 'sites wait')} for a later step.`;
  return {
    marks: [
      { legend: 'Built before', path: lines(1, step - 1), strokes: [[SAVED, 4]] },
      {
        legend: 'Built in this step',
        path: lines(step, step),
        strokes: [
          [PAPER, 8],
          [WAYS[0][1], 6],
        ],
      },
      {
        legend: 'Waiting',
        path: dotsAt(data, waiting),
        strokes: [
          [WAITING, 14],
          [PAPER, 9],
        ],
      },
      {
        legend: 'Served by this step',
        path: dotsAt(data, served),
        strokes: [
          [INK, 17],
          [WAYS[0][1], 13],
        ],
      },
    ],
    words: markup`<p><b>${step === 0 ? 'Today' : `Step ${step}`}.</b> ${gain}</p>${rest && markup`<p>${rest}</p>`}`,
    more: [],
  };
}

function namesOf({ nodes }: ViewerData, some: number[]): string {
  const named = some.slice(0, MOST_NAMED).map((v) => nodes[v].name);
  return someOf(named, some.length - named.length);
}

function siteShown(data: ViewerData, id: string): Shown | undefined {
  const [site, state] = [nodeWithId(data, id), data.after ?? data.before];
  if (site < 0) return undefined;
  const { status, causes } = statusOfSites(subgraphOf(data, state), requirementOf(data));
  const isProtected = data.ways?.[site] !== CONNECTED;
  const ways = status[site] === UNREACHABLE ? [] : waysOf(data, state, site, isProtected ? 2 : 1);
  const cause = failureChoice(data, causes()[site]);
  const ends = [...new Set(ways.map(({ nodes }) => data.nodes[nodes.at(-1)!].name))].join(' and to ');
  const [shared] = ways.length > 1 ? risksOn(data, ways) : [];
  const unfunded = data.steps?.ofSite[site] === UNFUNDED ? 'Beyond the budget' : undefined;
  const [tone, claim, reason] =
    status[site] === UNREACHABLE
      ? ['open', unfunded ?? 'Unreachable', unfunded ? 'Nothing is built to it.' : 'No links reach it.']
      : cause
        ? ['open', unfunded ?? 'Exposed', `${trialOf(data, cause)!.subject} can cut it off.`]
        : ['proven', 'Served', ends && `It has ${ways.length > 1 ? 'two ways,' : 'a way'} to ${ends}.`];
  const detour = shared && !cause && ` Both pass ${shared.name}. If that fails, another way is left.`;
  const marks = ways.map(({ links }, i): Mark => {
    const [legend, colour, width] = WAYS[i];
    const path = links.map((place) => pathOf(data, place)).join('');
    return {
      legend: isProtected ? legend : 'Its way',
      path,
      strokes: [
        [PAPER, width + 2],
        [colour, width],
      ],
    };
  });
  return {
    marks: [
      ...marks,
      {
        legend: data.hubs ? 'Hub' : 'Other site',
        path: dotsAt(
          data,
          ways.map(({ nodes }) => nodes.at(-1)!),
        ),
        strokes: [
          [INK, 19, 'square'],
          [HUB, 14, 'square'],
        ],
      },
      {
        legend: 'Site',
        path: dotsAt(data, [site]),
        strokes: [
          [INK, 20],
          [PAPER, 12],
        ],
      },
    ],
    words: markup`<p><b>${data.nodes[site].name}</b>, a ${isProtected ? 'protected' : 'connected'} site</p>
<ul class="findings"><li class="${tone}"><b>${claim}</b> ${reason}${detour}</li></ul>`,
    more: [...(cause ? [['Show the cause', cause] as [string, Choice]] : []), ['Let it fail', { node: id }]],
  };
}

/** From the numbers that `Damage` gives failures. */
function failureChoice(data: ViewerData, failure: number): Choice | undefined {
  const place = failure - data.nodes.length;
  if (place < 0) return failure < 0 ? undefined : { node: idOf(data, failure) };
  return place < data.before.length ? linkChoice(data, place) : { risk: data.risks![place - data.before.length].name };
}

function failureShown(data: ViewerData, choice: Choice): Shown | undefined {
  const trial = trialOf(data, choice);
  if (trial === undefined) return undefined;
  const risks = 'link' in choice ? (data.risks?.filter(({ links }) => links.includes(trial.links[0])) ?? []) : [];
  const more = risks.map(({ name }): [string, Choice] => [`Let all of ${name} fail`, { risk: name }]);
  return { marks: failureMarks(data, trial), words: failureWords(data, trial), more, isKeyReversed: true };
}

function dotsAt({ nodes }: ViewerData, some: number[]): string {
  return some.map((v) => `M${nodes[v].x} ${nodes[v].y}h0`).join('');
}

function failureMarks(data: ViewerData, { node, links, before = [], after }: Trial): Mark[] {
  const dots = (some: number[]): string => dotsAt(data, some);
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
    if (lost?.length) {
      const count = counted(lost.length, `${noun} is`, `${noun}s are`);
      return markup`<li class="open"><b>${when}</b> ${count} cut off: ${namesOf(data, lost)}.</li>`;
    }
    return markup`<li class="proven"><b>${when}</b> ${lost ? 'Nothing is cut off.' : 'This link is not part of it.'}</li>`;
  };
  const hasAnswer = data.after !== undefined;
  return markup`<p><b>${subject}</b> fails.</p><ul class="findings">${[
    data.before.includes('1') && line(hasAnswer ? 'Before' : 'As it is', before),
    hasAnswer && line('With this answer', after),
  ]}</ul>`;
}
