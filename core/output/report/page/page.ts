// A plan's page. What the reader has to decide on comes first, and how the solver got there last.
import type { Result } from '../../../problem/result';
import type { Assessment } from '../../facts/assessment';
import type { Detours } from '../../facts/detours';
import type { SumCompared } from '../../facts/sums';
import { countOf } from '../../facts/weak-points';
import { amount, buildsOn, costOf, figure, hasPrices, isUsefulBound } from '../../words/amounts';
import { type Headline, headlineOf, titleOf } from '../../words/headline';
import { duration, grouped } from '../../words/numbers';
import { lemmaChart, savingsChart, timeChart } from '../charts/bar-charts';
import type { RunHistory } from '../charts/history';
import { progressChart } from '../charts/progress-chart';
import type { Scene } from '../map/scene';
import { type Content, type Markup, markup } from '../markup';
import { earsCard } from '../story/card';
import type { EarStory } from '../story/story';
import { orderChartCard, stepsCard } from './build-order';
import { card, changesCard, findingsCard, lostDoublesCard, routesCard } from './decision';
import { renderDocument, warningsCard } from './document';
import { risksCard, siteFigures, sitesCard, weakPointsCard } from './exposure-cards';

export interface PageParts {
  readonly result: Result;
  readonly assessment: Assessment;
  readonly detours?: Detours;
  readonly sums?: SumCompared[];
  readonly history: RunHistory;
  /** The scene, or the reason that there is none. */
  readonly picture: Scene | string;
  readonly ears?: EarStory;
}

const PAPER = markup` The lemmas are those of K. Heeger and J. Vygen,
<cite>Two-connected spanning subgraphs with at most 10/7 OPT edges</cite>.`;

export function renderPage({ result, assessment, detours, sums, history, picture, ears }: PageParts): string {
  const { name, problem, sites, added, paper } = result;
  const headline = headlineOf(result, assessment);
  const remaining = weakPointsCard('weak', 'Weak points that remain', assessment.weakPoints, problem);
  const consequences = [
    sites && remaining,
    added > 0 && weakPointsCard('weak-before', 'Weak points before', assessment.weakPointsToday, problem),
    risksCard(assessment.risks),
    lostDoublesCard(assessment),
    routesCard(result, detours),
  ].filter(Boolean);
  return renderDocument({
    name,
    title: titleOf(headline),
    lead: leadOf(headline),
    figures: figuresOf(result, assessment),
    picture,
    hasAnswer: true,
    side: [
      sites ? sitesCard(assessment.sites, problem) : remaining,
      orderChartCard(result, sums),
      changesCard(result, assessment),
      findingsCard(result, assessment),
    ],
    below: [
      stepsCard(result, assessment),
      consequences.length > 0 && markup`<div class="row">${consequences}</div>`,
      warningsCard('Notes on this run', result.warnings),
      added > 0 && solverCards(result, history, assessment.links),
      ears && earsCard(ears),
    ],
    footer: [!hasPrices(result) && ' This run counted links, and did not weigh them.', paper && PAPER],
    ears,
  });
}

function figuresOf(result: Result, assessment: Assessment): string[][] {
  const { input, problem, sites, budget, kept, lowerBound, optimal } = result;
  const bound = isUsefulBound(costOf(result), lowerBound) && amount(result, lowerBound, optimal ? undefined : 'down');
  const ofNetwork = [
    ['Nodes', grouped(input.vertices)],
    buildsOn(result)
      ? ['Existing links', grouped(problem!.existing)]
      : ['Links dropped', grouped(assessment.links - kept)],
    ['Weak points', grouped(countOf(assessment.weakPoints))],
  ];
  return [
    ...(sites ? siteFigures(sites, result) : ofNetwork),
    ...(budget
      ? [
          ['Served', figure(budget.covered)],
          ['Upper bound', figure(budget.bound, optimal ? 'nearest' : 'up')],
        ]
      : []),
    ...(!budget && costOf(result) > 0 ? [['Lower bound', bound || 'none yet']] : []),
    ['Time', duration(result.seconds.total)],
  ];
}

function leadOf({ exposure, plan, verdict, balance }: Headline): Markup {
  const mending = exposure?.remedies.map(({ text }) => ` ${text}`);
  const first =
    exposure && markup`<h1 class="exposed">${exposure.title}</h1><p class="balance">${exposure.detail}${mending}</p>`;
  const badge = verdict && markup`<p class="verdict ${verdict === 'Proven optimal' && 'proven'}">${verdict}</p>`;
  return markup`${first}
<div class="title">${exposure ? markup`<p class="plan">${plan}</p>` : markup`<h1>${plan}</h1>`}${badge}</div>
${balance && markup`<p class="balance">${balance}</p>`}`;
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
