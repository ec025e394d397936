import committed from '../grafana/dashboards/biconnect.json';
import { buildDashboard } from './dashboard';

const panels = committed.panels.filter(({ type }) => type !== 'row');

test('the committed JSON is what source/print.ts prints', () => {
  expect(committed).toEqual(JSON.parse(JSON.stringify(buildDashboard())));
});

test('every panel has a description and a unit, and follows the variables', () => {
  expect(committed.templating.list.map(({ name }) => name)).toEqual(['datasource', 'queue', 'worker']);
  for (const panel of panels) {
    expect(panel).toMatchObject({
      description: expect.stringMatching(/\w\.$/),
      fieldConfig: { defaults: { unit: expect.any(String) } },
    });
    for (const { expr } of panel.targets)
      expect(expr).toMatch(/biconnect_(queue_jobs|http_)/.test(expr) ? /\$queue/ : /\$queue.*\$worker/);
  }
});

test('the panels fill the grid without holes or overlaps', () => {
  const cells = committed.panels.flatMap(({ gridPos: { x, y, w, h } }) =>
    Array.from({ length: w * h }, (_, i) => 24 * (y + Math.floor(i / w)) + x + (i % w)),
  );
  expect(cells.sort((a, b) => a - b)).toEqual(cells.map((_, i) => i));
});
