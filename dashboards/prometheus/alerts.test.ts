import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { describeWith, findProgram } from '../../core/testing/programs';
import { cleanUp, scratchFolder } from '../../testing';

const read = (path) => readFileSync(join(__dirname, path), 'utf8');

test('every alert is seen to fire in the rule tests, and the manual says what to do about it', () => {
  const alerts = parse(read('alerts.yml')).groups[0].rules.filter(({ alert }) => alert);
  const fired = parse(read('alerts.test.yml'))
    .tests.flatMap((scenario) => scenario.alert_rule_test ?? [])
    .filter(({ exp_alerts }) => exp_alerts.length > 0);
  expect(new Set(fired.map(({ alertname }) => alertname))).toEqual(new Set(alerts.map(({ alert }) => alert)));
  const manual = read('../../docs/monitoring.md').replaceAll('`', '').split('\n');
  for (const { alert, annotations } of alerts)
    expect(manual.find((line) => line.startsWith(`| ${alert} `))).toContain(annotations.action);
});

describeWith('promtool', findProgram('promtool'), 'promtool', () => {
  afterAll(cleanUp);

  test.each(['check config prometheus.yml', 'test rules alerts.test.yml'])('%s', (command) => {
    // It wants to find the server's token, which is there only in Compose.
    const cwd = scratchFolder();
    cpSync(__dirname, cwd, { recursive: true });
    writeFileSync(join(cwd, 'token'), 'token');
    writeFileSync(join(cwd, 'prometheus.yml'), read('prometheus.yml').replace('/server/token', 'token'));
    expect(spawnSync('promtool', command.split(' '), { cwd, encoding: 'utf8' })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});
