// The console in a real browser. The tests of each view are in testing/, so that they all share one browser and server.
import { describeConsole } from './testing/session';

describeConsole('the console', () => {
  describe.each(['access', 'new-job', 'job', 'jobs', 'what-ifs', 'sites', 'budgets'])(
    '%s',
    (view) => void jest.requireActual(`./testing/${view}`),
  );
});
