import { createHash } from 'node:crypto';
import type { Result } from '../../../problem/result';
import { amount, buildsOn, hasPrices } from '../../words/amounts';
import { lemmaChart, savingsChart, timeChart } from '../charts/bar-charts';
import type { RunHistory } from '../charts/history';
import { progressChart } from '../charts/progress-chart';
import { earsCard } from '../story/card';
import type { EarStory } from '../story/story';
import type { Assessment } from '../../facts/assessment';
import type { Detours } from '../../facts/detours';
import type { Scene } from '../map/scene';
import { type Content, type Markup, markup, scriptData, trusted } from '../markup';
import { duration, grouped } from '../../words/numbers';
import { card, changesCard, lostDoublesCard, routesCard, weakPointsCard, withCode } from './decision';
import { figureOf, viewerDataOf } from './figure';
import { balance, findings, headline, verdict } from '../../words/findings';
import { pageScript } from './page-script';
import { styleSheet } from './style';

export interface PageParts {
  readonly result: Result;
  readonly assessment: Assessment;
  readonly detours?: Detours;
  readonly history: RunHistory;
  /** The scene, or the reason that there is none. */
  readonly picture: Scene | string;
  readonly ears?: EarStory;
}

const PAPER = markup` The lemmas are those of K. Heeger and J. Vygen,
<cite>Two-connected spanning subgraphs with at most 10/7 OPT edges</cite>.`;

/** What the reader has to decide on comes first, and how the solver got there last. */
export function renderPage({ result, assessment, detours, history, picture, ears }: PageParts): string {
  const drawn = typeof picture !== 'string';
  const script = drawn ? pageScript(ears !== undefined) : '';
  const style = styleSheet({ map: drawn, ears: ears !== undefined });
  const title = headline(result, assessment.links);
  const side = markup`${changesCard(result, assessment)}${findingsCard(result, assessment)}`;
  const top = drawn
    ? markup`<div class="columns">${figureOf(picture, title)}<div class="side">${side}</div></div>`
    : markup`<p class="caption" id="no-drawing">${picture}</p><div class="row">${side}</div>`;
  const consequences = [weakPointsCard(assessment), lostDoublesCard(assessment), routesCard(result, detours)].filter(
    Boolean,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script, style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${result.name}: ${title}</title>
<link rel="icon" href="data:,">
<style>${trusted(style)}</style>
</head>
<body>
<main>
${header(result, assessment)}
${top}
${consequences.length > 0 && markup`<div class="row">${consequences}</div>`}
${result.warnings.length > 0 && card('Notes on this run', markup`<ul class="warnings">${result.warnings.map((line) => markup`<li>${line}</li>`)}</ul>`)}
${result.added > 0 && solverCards(result, history, assessment.links)}
${ears && earsCard(ears)}
<footer>Made by biconnect.${!hasPrices(result) && ' This run counted links, and did not weigh them.'}
${result.paper && PAPER}${drawn && picture.basemap && ' Map: Natural Earth.'}</footer>
</main>
${ears && markup`<script type="application/json" id="ear-story">${scriptData(ears)}</script>`}
${drawn && markup`<script type="application/json" id="nodes">${scriptData(viewerDataOf(picture))}</script>\n<script>${trusted(script)}</script>`}
</body>
</html>
`.source;
}

/** Nothing may be fetched, and only our own script and style sheet may run. */
function policy(script: string, style: string): string {
  const hash = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
  return `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
}

function header(result: Result, assessment: Assessment): Markup {
  const { nodes, links } = assessment.weakPoints;
  const figures = [
    ['Nodes', grouped(result.input.vertices)],
    buildsOn(result)
      ? ['Existing links', grouped(result.problem!.existing)]
      : ['Links dropped', grouped(assessment.links - result.kept)],
    ['Weak points', grouped(nodes + links)],
    ['Lower bound', amount(result, result.lowerBound, result.optimal ? undefined : 'down')],
    ['Time', duration(result.seconds.total)],
  ];
  const sum = balance(result, assessment);
  return markup`<header>
<div><p class="name">${result.name}</p>
<div class="title"><h1>${headline(result, assessment.links)}</h1>
<p class="verdict ${result.optimal && 'proven'}">${verdict(result)}</p></div>
${sum !== undefined && markup`<p class="balance">${sum}</p>`}</div>
<dl class="figures">${figures.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
</header>`;
}

function findingsCard(result: Result, assessment: Assessment): Markup {
  const items = findings(result, assessment).map(
    ({ tone, claim, reason }) => markup`<li class="${tone}"><b>${claim}</b> ${withCode(reason)}</li>`,
  );
  return card('What was proven', markup`<ul class="findings">${items}</ul>`);
}

function solverCards(result: Result, history: RunHistory, links: number): Content {
  const { paper } = result;
  const chart =
    history.kept.steps.length > 0
      ? progressChart(result, history)
      : markup`<p class="caption">The run’s events were not recorded.</p>`;
  return markup`<h2 class="part">How the solver got there</h2>
<div class="row">${card('Answer and bound over time', chart, 'progress')}
${card('Time by stage', timeChart(result))}</div>
${
  paper &&
  markup`<div class="row">
${card('Links dropped by step', savingsChart(result, paper, links))}
${card('Gains by lemma', lemmaChart(history.latest, paper))}</div>`
}`;
}
