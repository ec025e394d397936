import { parseAddress } from '../../queue/connection/address';
import { withoutSecrets } from './terminal';

test.each([
  'redis://:hunter2@host',
  'rediss://me:a @b/hunter2@host',
  'redis://USER:hunter2@HOST',
  'unix://:hunter2@/path',
  'redis://host?password=hunter2',
])('the password of %s is hidden', (url) =>
  expect(withoutSecrets(`unknown option '--reddis=${url}'`)).not.toContain('hunter2'),
);

test.each(['', 'http://host', 'unix://host', 'redis://host?x=1'])('the advice on the URL %j is left whole', (url) => {
  let message = '';
  try {
    parseAddress(url);
  } catch (error) {
    message = (error as Error).message;
  }
  expect(withoutSecrets(message)).toBe(message);
  expect(message).toContain('[USER:PASSWORD@]HOST');
});
