// The frame of a page that needs no other file: its style, its map's script, and a header.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packed } from '../map/packing';
import type { Scene } from '../map/scene';
import { viewerDataOf } from '../map/viewer-data';
import { type Content, type Markup, markup, scriptData, trusted } from '../markup';
import type { EarStory } from '../story/story';
import { card } from './decision';
import { figureOf } from './figure';
import { styleSheet } from './style';

export interface Parts {
  readonly name: string;
  readonly title: string;
  /** What stands under the name, and the figures beside it. */
  readonly lead: Content;
  readonly figures: string[][];
  /** The scene, or the reason that there is none. */
  readonly picture: Scene | string;
  readonly hasAnswer: boolean;
  /** The cards beside the map, and all that is below it. */
  readonly side: Content;
  readonly below: Content;
  readonly footer?: Content;
  readonly ears?: EarStory;
}

// The build bundles ../viewer/main.ts there, also for where this file is loaded as TypeScript.
const SCRIPT_FILE = __filename.endsWith('.ts')
  ? join(__dirname, '..', '..', '..', '..', 'dist', 'core', 'output', 'report', 'page', 'script.js')
  : join(__dirname, 'script.js');

export function renderDocument(parts: Parts): string {
  const { name, title, lead, figures, picture, hasAnswer, side, below, footer, ears } = parts;
  const drawn = typeof picture !== 'string';
  const script = drawn ? readFileSync(SCRIPT_FILE, 'utf8') : '';
  const style = styleSheet({ map: drawn, ears: ears !== undefined });
  const data = (id: string, value: unknown): Markup =>
    markup`<script type="application/json" id="${id}">${scriptData(value)}</script>\n`;
  const top = drawn
    ? markup`<div class="columns">${figureOf(picture, title)}<div class="side">${side}</div></div>`
    : markup`<p class="caption" id="no-drawing">${picture}</p><div class="row">${side}</div>`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script, style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name}: ${title}</title>
<link rel="icon" href="data:,">
<style>${trusted(style)}</style>
</head>
<body>
<main>
<header>
<div><p class="name">${name}</p>${lead}</div>
<dl class="figures">${figures.map(([what, value]) => markup`<div><dt>${what}</dt><dd>${value}</dd></div>`)}</dl>
</header>
${top}
${below}
<footer>Made by biconnect.${footer}${drawn && picture.basemap && ' Map: Natural Earth.'}</footer>
</main>
${ears && data('ear-story', ears)}${drawn && [data('map-data', packed(viewerDataOf(picture, hasAnswer))), markup`<script>${trusted(script)}</script>`]}
</body>
</html>
`.source;
}

export function warningsCard(title: string, warnings: string[]): Content {
  const items = warnings.map((warning) => markup`<li>${withoutFlags(warning)}</li>`);
  return items.length > 0 && card(title, markup`<ul class="warnings">${items}</ul>`);
}

/** A warning is stored as a terminal shows it. "--time-limit" becomes "the option “time limit”". */
function withoutFlags(warning: string): string {
  const inWords = (_: string, flag: string): string => `the option “${flag.replaceAll('-', ' ')}”`;
  return warning.replace(/(?<![\w"-])--([a-z]+(?:-[a-z]+)*)/g, inWords);
}

/** Nothing may be fetched, and only our own script and style sheet may run. */
function policy(script: string, style: string): string {
  const hash = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;
  return `default-src 'none'; script-src ${hash(script)}; style-src ${hash(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
}
