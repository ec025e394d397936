import { COLOURS } from '../map/drawing';

const BASE = `
:root { color-scheme: light; --ink: ${COLOURS.ink}; --soft: #566372; --rule: #dfe4ea; --blue: ${COLOURS.kept}; --green: #0a7553; --amber: #8a5a00; }
* { box-sizing: border-box; }
body { margin: 0; background: #f4f6f8; color: var(--ink); font: 15px/1.45 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif; }
main { max-width: 1400px; margin: 0 auto; padding: 24px; display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr); }
h1, h2, p, ul, dl, dd, figure { margin: 0; padding: 0; }
ul { list-style: none; }
h1 { font-size: 30px; line-height: 1.2; letter-spacing: -0.02em; }
h2 { font-size: 16px; margin-bottom: 12px; }
h1.exposed { color: var(--amber); }
.plan { font-size: 20px; font-weight: 600; }
.balance + .title { margin-top: 10px; }
code { font: 0.9em ui-monospace, Menlo, Consolas, monospace; white-space: nowrap; }
b, dd, td { font-variant-numeric: tabular-nums; }

header { display: flex; flex-wrap: wrap; gap: 14px 32px; align-items: end; justify-content: space-between; }
.name { color: var(--soft); overflow-wrap: anywhere; }
.title { display: flex; flex-wrap: wrap; gap: 6px 14px; align-items: center; }
.verdict { padding: 3px 12px; border-radius: 99px; font-size: 14px; font-weight: 600; background: #fdeec4; color: var(--amber); }
.verdict.proven { background: #d8f1e6; color: var(--green); }
.balance { max-width: 860px; overflow-wrap: anywhere; margin-top: 4px; font-size: 16px; }
.part { margin: 12px 0 -4px; color: var(--soft); }
.figures { display: flex; flex-wrap: wrap; gap: 8px 32px; }
dt { color: var(--soft); font-size: 13px; }
dd { font-size: 20px; font-weight: 600; }

.columns { display: grid; gap: 16px; grid-template-columns: minmax(0, 1fr) 400px; }
.side { display: grid; gap: 16px; align-content: start; grid-template-columns: minmax(0, 1fr); }
.row { display: grid; gap: 16px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 340px), 1fr)); }
.card { background: #fff; border: 1px solid var(--rule); border-radius: 10px; padding: 16px 18px; min-width: 0; }
.caption, footer { color: var(--soft); font-size: 13px; }
.card > .caption { margin-top: 10px; }

.legend, .key { display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 13px; }
.legend label, .key li { display: flex; align-items: center; gap: 6px; position: relative; }

.findings { display: grid; gap: 10px; font-size: 14px; }
.findings li { position: relative; padding-left: 28px; color: var(--soft); }
.findings b { display: block; color: var(--ink); font-weight: 600; }
.findings li::before { content: "i"; position: absolute; left: 0; top: 1px; width: 18px; border-radius: 50%; text-align: center;
  font-size: 12px; font-weight: 700; line-height: 18px; background: #e3e8ee; }
.findings .proven::before { content: "✓"; background: #d8f1e6; color: var(--green); }
.findings .open::before { content: "!"; background: #fdeec4; color: var(--amber); }
.warnings { list-style: disc; padding-left: 20px; font-size: 14px; overflow-wrap: anywhere; }

.wide { overflow-x: auto; }
.scroll { max-height: 278px; overflow: auto; }
.list { width: 100%; border-collapse: collapse; font-size: 14px; }
.list th, .list td { padding: 4px 6px 4px 12px; text-align: right; white-space: nowrap; font-weight: 400;
  vertical-align: top; }
.list tr > :first-child { width: 100%; min-width: 120px; padding-left: 0; text-align: left; white-space: normal;
  overflow-wrap: anywhere; }
.list small { color: var(--soft); font-size: 12px; }
.list .cause { display: block; }
.list .short { color: #b3121f; font-weight: 600; }
.list thead th { position: sticky; top: 0; background: #fff; color: var(--soft); font-size: 12px; }
.list small:not(.cause) { display: inline-block; white-space: pre-wrap; }
.list tbody tr { border-top: 1px solid #eef1f4; }

.progress { display: flex; flex-direction: column; }
.plot { position: relative; flex: 1; min-height: 170px; margin: 14px 18px 24px 58px; }
.plot > svg { position: absolute; width: 100%; height: 100%; }
.plot svg { overflow: visible; }
.plot text { font-size: 11.5px; fill: var(--soft); }
#order-plot .alone { fill: #fff; stroke: var(--ink); stroke-width: 1.5; }
#order-plot { margin-top: 24px; cursor: crosshair; touch-action: pan-y; }
#sums { margin-top: 12px; }
#sums thead th { position: static; }
#order-step { margin: 6px 10px 4px 50px; accent-color: var(--blue); }
#order-words { min-height: 2.9em; font-size: 14px; overflow-wrap: anywhere; }
.grid { stroke: #e9edf1; }
.gap { fill: var(--blue); fill-opacity: 0.09; }
.line { fill: none; stroke: currentColor; stroke-width: 2.2; vector-effect: non-scaling-stroke; }
.end { fill: currentColor; stroke: #fff; stroke-width: 1.5; }
.answer { color: var(--blue); }
.bound { color: var(--green); }
.certified { color: var(--soft); }
.line.bound { stroke-dasharray: 6 3; }
.line.certified { stroke-dasharray: 2 3; }

.bars { width: 100%; border-collapse: collapse; font-size: 14px; }
.bars th, .bars td { padding: 5px 0 5px 14px; text-align: right; white-space: nowrap; font-weight: 400; }
.bars tr > :first-child { padding-left: 0; text-align: left; }
.bars tr > :nth-child(2) { width: 100%; }
.bars tbody td:nth-child(3) { font-weight: 600; }
.bars tbody tr { border-top: 1px solid #eef1f4; }
.bars thead, .bars small { color: var(--soft); font-size: 12px; }
.bars small { display: block; }
.bars svg { display: block; width: 100%; height: 12px; fill: var(--blue); }
`;

const MAP = `
figure.card { padding: 0; overflow: clip; display: flex; flex-direction: column; }
.columns > figure { position: sticky; top: 8px; align-self: start; }
.window { position: relative; flex: 1; min-height: min(74vh, 84vw); }
#stage { position: absolute; inset: 0; cursor: grab; user-select: none; -webkit-user-select: none; }
#stage:active { cursor: grabbing; }
#stage.sea { background: ${COLOURS.sea}; }
#drawing { display: block; width: 100%; height: 100%; }
#labels { font-size: 12px; text-anchor: middle; fill: var(--ink); stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; cursor: pointer; }
.staged .added { opacity: 0.18; }
#ring { pointer-events: none; fill: none; stroke: var(--ink); stroke-width: 2; }
#tip { position: absolute; width: max-content; max-width: min(320px, 90%); padding: 6px 10px; border-radius: 6px; background: var(--ink); color: #fff;
  font-size: 13px; pointer-events: none; overflow-wrap: anywhere; }
#tip b { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 8; overflow: hidden; }
.over { position: absolute; inset: 10px; pointer-events: none; }
#outcome { position: sticky; top: 10px; width: min(300px, 100%); font-size: 14px; overflow-wrap: anywhere; }
#outcome:not(:empty) { display: grid; gap: 8px; padding: 10px 12px; border: 1px solid #b9c2cc; border-radius: 8px; background: #fff; pointer-events: auto; }
#outcome.right { margin: 42px 0 0 auto; }
#outcome.low { position: absolute; inset: auto 0 0; }
#outcome p { max-height: 14em; overflow-y: auto; }
#outcome > p { padding-right: 24px; }
#outcome .more { display: flex; flex-wrap: wrap; gap: 6px; }
#outcome .more button { padding: 3px 10px; border: 1px solid #8793a1; border-radius: 7px; background: #fff; color: inherit; font: inherit; cursor: pointer; }
#outcome > button { position: absolute; top: 4px; right: 4px; width: 28px; height: 28px; padding: 0; border: 0; background: none; color: inherit; font-size: 20px; cursor: pointer; }
.failures tbody tr:hover { background: #eef2f6; cursor: pointer; }
.zoom { position: absolute; top: 10px; right: 10px; display: flex; border: 1px solid var(--rule); border-radius: 8px; background: #fff; }
.zoom button { min-width: 34px; height: 32px; padding: 0 8px; border: 0; border-radius: 7px; background: none; color: inherit; font: inherit; cursor: pointer; }
.zoom button:hover { background: #eef2f6; }
figcaption { padding: 10px 14px; border-top: 1px solid var(--rule); display: grid; gap: 4px; }
.legend label { cursor: pointer; }
.legend input { position: absolute; opacity: 0; pointer-events: none; }
.legend input:not(:checked) ~ * { opacity: 0.35; }
.legend label:has(:focus-visible) { outline: 2px solid var(--blue); border-radius: 4px; }
`;

const EARS = `
.ear-controls { display: flex; flex-wrap: wrap; gap: 8px 12px; align-items: center; font-size: 14px; }
.ear-controls button { padding: 5px 14px; border: 1px solid #8793a1; border-radius: 7px; background: #fff;
  color: inherit; font: inherit; cursor: pointer; }
.ear-controls button[aria-disabled="true"] { opacity: 0.4; cursor: default; }
.ear-controls label { display: flex; gap: 6px; align-items: center; }
#ear-step { flex: 1; min-width: 120px; accent-color: var(--blue); }
#ear-words { margin: 12px 0; min-height: 4.4em; overflow-wrap: anywhere; }
#ear-words b { display: block; }
.ear-panels svg { display: block; width: 100%; border: 1px solid var(--rule); border-radius: 8px; fill: none;
  stroke-linecap: round; stroke-linejoin: round; }
.ear-panels text { text-anchor: middle; fill: var(--ink); }
.ear-letter { font: italic 600 16px Georgia, serif; }
.ear-name { font-size: 11px; stroke: #fff; stroke-width: 3; paint-order: stroke; }
#ear-key { overflow-wrap: anywhere; }
`;

const MEDIA = `
@media (max-width: 1000px) {
  .columns { grid-template-columns: minmax(0, 1fr); }
  .columns > figure { position: static; }
  .side { grid-template-columns: repeat(auto-fit, minmax(min(100%, 340px), 1fr)); }
}
@media (max-width: 520px) {
  main { padding: 16px 10px; }
  h1 { font-size: 24px; }
  dd { font-size: 17px; }
  .figures { gap: 8px 20px; }
  .card { padding: 14px; }
  .list thead th { white-space: normal; }
  .bars small { white-space: normal; min-width: 110px; }
}
@media print {
  body { background: none; print-color-adjust: exact; }
  .zoom, .ear-controls, #order-step { display: none; }
  .scroll { max-height: none; }
  .card { break-inside: avoid; }
}
`;

/** The rules that a page needs, without the spaces that only a reader does. */
export function styleSheet({ map, ears }: { map: boolean; ears: boolean }): string {
  return [BASE, map ? MAP : '', ears ? EARS : '', MEDIA].join('').replace(/\s*([{};])\s*|([:,]) /g, '$1$2');
}
