// node scripts/draw-lemma-cases.js: after a build, draws examples/lemma-cases.edges as docs/images/lemma-cases.svg.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { readGraph } = require('../dist/core');
const { listAt, listCount } = require('../dist/core/graph/int-list');
const { rerunPaper } = require('../dist/core/paper/trace/rerun');

const ROOT = join(__dirname, '..');
const [COLUMNS, WIDTH, HEIGHT, RADIUS] = [5, 190, 200, 66];
const STROKES = {
  'in the ears that change': 'stroke="#0b5fa5" stroke-width="3.5"',
  leaves: 'stroke="#c1121f" stroke-width="3.5" stroke-dasharray="6 4"',
  joins: 'stroke="#009e73" stroke-width="6"',
  'in another ear': 'stroke="#444" stroke-width="1.5"',
  'not kept': 'stroke="#aaa" stroke-width="1.5" stroke-dasharray="2 3"',
};

const edgeName = (u, v) => `${Math.min(u, v)} ${Math.max(u, v)}`;
const edgesOf = (ears) => new Set(ears.flatMap((ear) => Array.from(ear.slice(1), (v, i) => edgeName(ear[i], v))));

/** Tells what each edge is to a step, given the edges that were kept until then. */
function rolesIn(step, kept) {
  const [before, after] = [edgesOf(step.before), edgesOf(step.after)];
  return (edge) => {
    if (before.has(edge)) return after.has(edge) ? 'in the ears that change' : 'leaves';
    if (after.has(edge)) return 'joins';
    return kept.has(edge) ? 'in another ear' : 'not kept';
  };
}

/** The vertices lie on a circle, in the order of the ears. A block's names are its case, a dot and a number. */
function drawBlock({ graph, ids }, { vertices, ears, steps }) {
  const name = ids.get(vertices[0]).split('.')[0];
  const step = steps.find((applied) => applied.case === name);
  const firstEars = Array.from({ length: listCount(ears) }, (_, ear) => listAt(ears, ear));
  const kept = edgesOf(firstEars);
  for (const { before, after } of steps.slice(0, steps.indexOf(step))) {
    for (const edge of edgesOf(before)) kept.delete(edge);
    for (const edge of edgesOf(after)) kept.add(edge);
  }
  const order = [...new Set(ears.items)];
  const place = (v) => {
    const angle = (2 * Math.PI * order.indexOf(v)) / order.length;
    return [Math.round(RADIUS * Math.sin(angle)), Math.round(-RADIUS * Math.cos(angle))];
  };
  const roleOf = rolesIn(step, kept);
  const shapes = [`<text y="${-RADIUS - 22}" font-weight="bold">${name}</text>`];
  for (let at = 0; at < graph.ends.length; at += 2) {
    const [u, v] = [vertices.indexOf(graph.ends[at]), vertices.indexOf(graph.ends[at + 1])];
    if (u >= 0) shapes.push(`<path d="M${place(u)} ${place(v)}" ${STROKES[roleOf(edgeName(u, v))]}/>`);
  }
  for (const v of order) {
    const [x, y] = place(v);
    const [letter = ''] = Object.keys(step.letters).filter((key) => step.letters[key] === v);
    shapes.push(`<circle cx="${x}" cy="${y}" r="${letter ? 11 : 5}" fill="white" stroke="#444"/>`);
    if (letter) shapes.push(`<text x="${x}" y="${y + 4}">${letter}</text>`);
  }
  return shapes.join('');
}

async function main() {
  const network = await readGraph(join(ROOT, 'examples', 'lemma-cases.edges'));
  const panels = rerunPaper(network).blocks.map((block, i) => {
    const centre = [WIDTH * ((i % COLUMNS) + 0.5), HEIGHT * (Math.floor(i / COLUMNS) + 0.55)].map(Math.round);
    return `<g transform="translate(${centre})">${drawBlock(network, block)}</g>`;
  });
  const [width, keyTop] = [COLUMNS * WIDTH, Math.ceil(panels.length / COLUMNS) * HEIGHT + 20];
  const key = Object.entries(STROKES).map(
    ([role, stroke], i) =>
      `<path d="M${i * WIDTH + 15},${keyTop}h30" ${stroke}/>` +
      `<text x="${i * WIDTH + 52}" y="${keyTop + 4}" text-anchor="start">${role}</text>`,
  );
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${keyTop + 20}" font-family="sans-serif" font-size="12" text-anchor="middle">`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...panels,
    ...key,
    '</svg>\n',
  ];
  writeFileSync(join(ROOT, 'docs', 'images', 'lemma-cases.svg'), svg.join('\n'));
}

void main();
