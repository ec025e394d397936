// The console in a real browser. The tests of each view are in testing/, so that they all share one browser and server.
import { longDescribe } from '../core/testing/sweeps';
import { describeConsole } from './testing/session';

describeConsole('the console', () => {
  const testsOf = (view) => void jest.requireActual(`./testing/${view}`);
  describe.each(['access', 'job', 'jobs'])('%s', testsOf);
  longDescribe.each(['new-job', 'what-ifs', 'sites', 'budgets'])('%s', testsOf);
});
