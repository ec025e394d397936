import { SaxesParser } from 'saxes';
import { generate } from '../../graph/generators/generators';
import { numberedNetwork } from '../../network/network';
import { renderReport, renderSvg } from '.';
import { HOSTILE_NAMES, kite, networkOf, solved } from './testing/networks';

/** Fails on anything that is not well-formed XML. */
function elementsOf(svg) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, ...attributes, text: '' }));
  parser.on('text', (text) => text.trim() && (elements.at(-1).text += text));
  parser.write(svg).close();
  return elements;
}

async function drawn(network) {
  const [, solution] = await solved(network);
  return elementsOf(await renderSvg(network, solution));
}

/** The numbers in one of the page's tables, row by row. */
function tableOf(page, id) {
  const rows = new RegExp(`id="${id}".*?<tbody>(.*?)</tbody>`, 's').exec(page)[1].split('<tr>').slice(1);
  return rows.map((row) => [...row.matchAll(/<td>([^<]+)<\/td>/g)].map(([, cell]) => Number(cell.replaceAll(',', ''))));
}

test('each link and node is drawn once, as what it is', async () => {
  const elements = await drawn(kite());
  const points = elements.filter(({ name }) => name === 'circle').map(({ cx, cy }) => `${cx} ${cy}`);
  const marks = (kind) =>
    elements[elements.findIndex((element) => element.class === kind) + 1].d
      .split('M')
      .slice(1)
      .map((mark) =>
        mark
          .match(/[\d.]+ [\d.]+/g)
          .map((point) => points.indexOf(point))
          .join(''),
      );
  expect(['kept', 'dropped', 'bridge', 'node', 'cut'].map(marks)).toEqual([
    ['01', '12', '23', '30'],
    ['02'],
    ['24'],
    ['0', '1', '3', '4'],
    ['2'],
  ]);
  expect(elements.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['Kept link (5)', 'Dropped link (1)', 'Weak link, always kept (1)', 'Weak node (1)']),
  );
});

test('a cut vertex without coordinates counts as both', async () => {
  const elements = await drawn(
    networkOf(
      3,
      [
        [0, 2],
        [2, 1],
      ],
      { x: [0, 10], y: [0, 5] },
    ),
  );
  expect(elements.map(({ text }) => text)).toEqual(expect.arrayContaining(['Weak node (1)', 'No coordinates (1)']));
});

test('a run whose first answer is optimal has no band to point at', async () => {
  const page = await renderReport(
    ...(await solved(
      networkOf(3, [
        [0, 1],
        [1, 2],
      ]),
    )),
  );
  expect(page).toContain('The first answer already met the bound.');
  expect(page).not.toContain('shaded band');
});

test('names stay text in the SVG, even with characters that XML forbids', async () => {
  const elements = await drawn(kite({ label: [...HOSTILE_NAMES.slice(0, 4), 'a\u0000b\ud800c\u202ed'] }));
  expect(new Set(elements.map(({ name }) => name))).toEqual(
    new Set(['svg', 'title', 'rect', 'g', 'path', 'text', 'circle']),
  );
  const titles = elements
    .filter(({ name }) => name === 'title')
    .slice(1)
    .map(({ text }) => text.replace(/ \(id .*/, ''));
  expect(titles).toEqual([...HOSTILE_NAMES.slice(0, 4), 'a\ufffdb\ufffdc\ufffdd']);
});

test.each([
  [0, []],
  [1, []],
  [2, [[0, 1]]],
  [200, [[0, 1]]],
])('%i vertices with the edges %j get a page and a drawing', async (n, pairs) => {
  const [network, solution, events] = await solved(networkOf(n, pairs));
  const [page, svg] = [await renderReport(network, solution, events), await renderSvg(network, solution)];
  expect(page).toContain(pairs.length === 0 ? 'No links to keep or drop' : 'Keep the only link');
  expect(page.replace(/<script>.*<\/script>/s, '') + svg).not.toMatch(/NaN|undefined|Infinity/);
  expect(elementsOf(svg).filter(({ name }) => name === 'circle')).toHaveLength(n);
});

describe('a graph too large to draw', () => {
  let run;
  beforeAll(async () => {
    run = await solved(numberedNetwork('large', generate('short-ears', 20_001, 1)), { until: 'paper' });
  });

  test('still gets its charts, whose numbers add up', async () => {
    const page = await renderReport(...run);
    const { paper, input, kept } = run[1].result;
    expect(page).toMatch(/20,001 nodes .* too many to draw.*<polyline class="line answer"/s);
    const lemmas = tableOf(page, 'lemmas');
    expect(lemmas.reduce((sum, [gain]) => sum + gain, 0)).toBe(paper.initialKept - paper.kept);
    expect(lemmas.map(([, applications]) => applications)).toEqual(Object.values(paper.applications));
    expect(tableOf(page, 'savings').reduce((sum, [dropped]) => sum + dropped, 0)).toBe(input.edges - kept);
  });

  test('never charts a better answer or bound than the saved one, though later events have them', async () => {
    const [network, solution, events] = run;
    const { kept, lowerBound, seconds } = solution.result;
    const later = { attempt: 1, stage: 'improve', seconds: seconds.total };
    const ahead = [
      { ...later, type: 'incumbent', kept: kept - 50 },
      { ...later, type: 'bound', lowerBound: lowerBound + 50, certifiedBound: lowerBound + 50 },
    ];
    const page = await renderReport(network, solution, [...events, ...ahead]);
    const depthsOf = (style) =>
      new RegExp(`<polyline class="line ${style}" points="([^"]+)`)
        .exec(page)[1]
        .split(' ')
        .map((point) => Number(point.split(',')[1]));
    expect(depthsOf('answer').at(-1)).toBe(Math.max(...depthsOf('answer')));
    expect(depthsOf('bound').at(-1)).toBe(Math.min(...depthsOf('bound')));
  });

  test('shows no gains that it cannot know, when the events are missing', async () => {
    expect(await renderReport(run[0], run[1])).toMatch(/events were not recorded.*<td>unknown<\/td>/s);
  });

  test('is refused as an SVG', async () => {
    await expect(renderSvg(run[0], run[1])).rejects.toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringContaining('20,000'),
    });
  });
});

test("another network's solution is refused, and so is a part of one", async () => {
  const [network, solution] = await solved(kite());
  for (const part of [solution.result, solution.keptEdges])
    await expect(renderSvg(network, part)).rejects.toMatchObject({ code: 'invalid-option' });
  await expect(renderReport(networkOf(2, [[0, 1]]), solution)).rejects.toMatchObject({ code: 'invalid-option' });
});
