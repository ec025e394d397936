import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Result } from '../../../problem/result';
import { countOf } from '../../facts/weak-points';
import { amount, buildsOn, costOf, hasPrices, isUsefulBound } from '../../words/amounts';
import { type Headline, headlineOf, titleOf } from '../../words/headline';
import { viewerDataOf } from '../map/viewer-data';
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
import { card, changesCard, findingsCard, lostDoublesCard, routesCard, weakPointsCard } from './decision';
import { figureOf } from './figure';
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

// The build bundles ../viewer/main.ts there, also for where this file is loaded as TypeScript.
const SCRIPT_FILE = __filename.endsWith('.ts')
  ? join(__dirname, '..', '..', '..', '..', 'dist', 'core', 'output', 'report', 'page', 'script.js')
  : join(__dirname, 'script.js');

const PAPER = markup` The lemmas are those of K. Heeger and J. Vygen,
<cite>Two-connected spanning subgraphs with at most 10/7 OPT edges</cite>.`;

/** What the reader has to decide on comes first, and how the solver got there last. */
export function renderPage({ result, assessment, detours, history, picture, ears }: PageParts): string {
  const drawn = typeof picture !== 'string';
  const script = drawn ? readFileSync(SCRIPT_FILE, 'utf8') : '';
  const style = styleSheet({ map: drawn, ears: ears !== undefined });
  const headline = headlineOf(result, assessment);
  const title = titleOf(headline);
  const remaining = weakPointsCard('weak', 'Weak points that remain', assessment.weakPoints);
  const side = markup`${remaining}${changesCard(result, assessment)}${findingsCard(result, assessment)}`;
  const top = drawn
    ? markup`<div class="columns">${figureOf(picture, title)}<div class="side">${side}</div></div>`
    : markup`<p class="caption" id="no-drawing">${picture}</p><div class="row">${side}</div>`;
  const consequences = [
    weakPointsCard('weak-before', 'Weak points before', result.added > 0 ? assessment.weakPointsToday : undefined),
    lostDoublesCard(assessment),
    routesCard(result, detours),
  ].filter(Boolean);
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
${header(headline, figuresOf(result, assessment), result.name)}
${top}
${consequences.length > 0 && markup`<div class="row">${consequences}</div>`}
${result.warnings.length > 0 && card('Notes on this run', markup`<ul class="warnings">${result.warnings.map((line) => markup`<li>${withoutFlags(line)}</li>`)}</ul>`)}
${result.added > 0 && solverCards(result, history, assessment.links)}
${ears && earsCard(ears)}
<footer>Made by biconnect.${!hasPrices(result) && ' This run counted links, and did not weigh them.'}
${result.paper && PAPER}${drawn && picture.basemap && ' Map: Natural Earth.'}</footer>
</main>
${ears && markup`<script type="application/json" id="ear-story">${scriptData(ears)}</script>`}
${drawn && markup`<script type="application/json" id="map-data">${scriptData(viewerDataOf(picture))}</script>\n<script>${trusted(script)}</script>`}
</body>
</html>
`.source;
}

/** Nothing may be fetched, and only our own script and style sheet may run. */
function policy(script: string, style: string): string {
  const hash = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
  return `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
}

function figuresOf(result: Result, assessment: Assessment): string[][] {
  const { lowerBound, optimal } = result;
  const bound = isUsefulBound(costOf(result), lowerBound) && amount(result, lowerBound, optimal ? undefined : 'down');
  return [
    ['Nodes', grouped(result.input.vertices)],
    buildsOn(result)
      ? ['Existing links', grouped(result.problem!.existing)]
      : ['Links dropped', grouped(assessment.links - result.kept)],
    ['Weak points', grouped(countOf(assessment.weakPoints))],
    ...(costOf(result) > 0 ? [['Lower bound', bound || 'none yet']] : []),
    ['Time', duration(result.seconds.total)],
  ];
}

function header({ exposure, plan, verdict, balance }: Headline, figures: string[][], name: string): Markup {
  const mending = exposure?.remedies.map(({ text }) => ` ${text}`);
  const lead =
    exposure && markup`<h1 class="exposed">${exposure.title}</h1><p class="balance">${exposure.detail}${mending}</p>`;
  const badge = verdict && markup`<p class="verdict ${verdict === 'Proven optimal' && 'proven'}">${verdict}</p>`;
  return markup`<header>
<div><p class="name">${name}</p>${lead}
<div class="title">${exposure ? markup`<p class="plan">${plan}</p>` : markup`<h1>${plan}</h1>`}${badge}</div>
${balance && markup`<p class="balance">${balance}</p>`}</div>
<dl class="figures">${figures.map(([title, value]) => markup`<div><dt>${title}</dt><dd>${value}</dd></div>`)}</dl>
</header>`;
}

/** A warning is stored as a terminal shows it. "--time-limit" becomes "the option “time limit”". */
function withoutFlags(warning: string): string {
  return warning.replace(
    /(?<![\w"-])--([a-z]+(?:-[a-z]+)*)/g,
    (_, flag: string) => `the option “${flag.replaceAll('-', ' ')}”`,
  );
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
