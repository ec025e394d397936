import { createHash } from 'node:crypto';
import type { Result } from '../../result';
import { lemmaChart, savingsChart, timeChart } from '../charts/bar-charts';
import { drawLayers, inLabelOrder, legendEntries } from '../map/drawing';
import { findings, headline, verdict } from './findings';
import { FRAME_WIDTH } from '../map/frame';
import type { RunHistory } from '../charts/history';
import { type Content, type Markup, markup, scriptData, trusted } from '../markup';
import { duration, grouped } from '../numbers';
import { pageScript } from './page-script';
import { progressChart } from '../charts/progress-chart';
import type { Scene } from '../map/scene';
import { STYLE } from './style';
import type { ViewerData } from '../map/viewer';

const BASIS_NOTES: Record<Scene['basis'], string> = {
  map: 'The file’s coordinates, read as longitude and latitude.',
  coordinates: 'Placed at the file’s coordinates.',
  layout: 'Laid out automatically: positions have no meaning.',
};

/** `picture` is the scene, or the reason that there is none. */
export function renderPage(result: Result, history: RunHistory, picture: Scene | string): string {
  const drawn = typeof picture !== 'string';
  const script = drawn ? pageScript() : '';
  const side = markup`${findingsCard(result)}${result.input.edges > 0 && progressCard(result, history)}`;
  const top = drawn
    ? markup`<div class="columns">${figure(picture, result)}<div class="side">${side}</div></div>`
    : markup`<p class="caption" id="no-drawing">${picture}</p><div class="row">${side}</div>`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${result.name}: ${headline(result)}</title>
<link rel="icon" href="data:,">
<style>${trusted(STYLE)}</style>
</head>
<body>
<main>
${header(result)}
${top}
${result.input.edges > 0 && barCards(result, history)}
${result.warnings.length > 0 && card('Notes on this run', markup`<ul class="warnings">${result.warnings.map((line) => markup`<li>${line}</li>`)}</ul>`)}
<footer>Made by biconnect, which counts links and does not weigh them. The lemmas are those of K. Heeger and J. Vygen,
<cite>Two-connected spanning subgraphs with at most 10/7 OPT edges</cite>.${drawn && picture.basemap && ' Map: Natural Earth.'}</footer>
</main>
${drawn && markup`<script type="application/json" id="nodes">${scriptData(viewerData(picture))}</script>\n<script>${trusted(script)}</script>`}
</body>
</html>
`.source;
}

/** Nothing may be fetched, and only our own script and style sheet may run. */
function policy(script: string): string {
  const hash = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
  return `default-src 'none'; script-src ${hash(script)}; style-src ${hash(STYLE)}; img-src data:; base-uri 'none'; form-action 'none'`;
}

function card(title: string, content: Content, kind: string = ''): Markup {
  return markup`<section class="card ${kind}"><h2>${title}</h2>\n${content}</section>\n`;
}

function header(result: Result): Markup {
  const figures = [
    ['Nodes', grouped(result.input.vertices)],
    ['Links dropped', grouped(result.input.edges - result.kept)],
    ['Lower bound', grouped(result.lowerBound)],
    ['Time', duration(result.seconds.total)],
  ];
  return markup`<header>
<div><p class="name">${result.name}</p>
<div class="title"><h1>${headline(result)}</h1><p class="verdict ${result.optimal && 'proven'}">${verdict(result)}</p></div></div>
<dl class="figures">${figures.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
</header>`;
}

function figure(scene: Scene, result: Result): Markup {
  const legend = legendEntries(scene).map(({ kind, text, count, sample }) =>
    markup`<label><input type="checkbox" name="${kind}" checked autocomplete="off">
<svg width="26" height="16">${sample}</svg><span>${text} <b>${count}</b></span></label>`);
  return markup`<figure class="card">
<div class="window">
<div id="stage" class="${scene.basemap && 'sea'}">
<svg id="drawing" role="img" aria-label="The network. ${headline(result)}." viewBox="0 0 ${FRAME_WIDTH} ${scene.frame.height}">
<g id="layers">${drawLayers(scene)}</g><g id="labels"></g><circle id="ring" r="9" display="none"/>
</svg>
</div>
<div id="tip" role="tooltip" hidden><b></b><span></span></div>
<div class="zoom"><button id="zoom-in" aria-label="Zoom in">+</button><button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-fit">Fit</button></div>
</div>
<figcaption><div class="legend">${legend}</div>
<p class="caption">${BASIS_NOTES[scene.basis]} Zoom, drag, point at a node, or click the legend.</p></figcaption>
</figure>`;
}

function viewerData(scene: Scene): ViewerData {
  return { width: FRAME_WIDTH, height: scene.frame.height, spacing: scene.spacing, nodes: inLabelOrder(scene) };
}

/** Sets what is between backticks as code. */
function withCode(text: string): Content {
  return text.split('`').map((part, i) => (i % 2 === 1 ? markup`<code>${part}</code>` : part));
}

function findingsCard(result: Result): Markup {
  const items = findings(result).map(({ tone, claim, reason }) => markup`<li class="${tone}"><b>${claim}</b> ${withCode(reason)}</li>`);
  return card('What was proven', markup`<ul class="findings">${items}</ul>`);
}

function progressCard(result: Result, history: RunHistory): Markup {
  const chart = history.kept.steps.length > 0 ? progressChart(result, history) : markup`<p class="caption">The run’s events were not recorded.</p>`;
  return card('Answer and bound over time', chart, 'progress');
}

function barCards(result: Result, history: RunHistory): Markup {
  return markup`<div class="row">
${card('Links dropped by step', savingsChart(result))}
${card('Gains by lemma', lemmaChart(result, history.latest))}
${card('Time by stage', timeChart(result))}
</div>`;
}
