import { isPassing, isWrongServer } from './replies';

const wrapped = (reply: string) =>
  `ERR Error running script (call to f_0123abc): @user_script:7: @user_script: 7: -${reply}`;
const READONLY = "READONLY You can't write against a read only replica.";

test.each([
  READONLY,
  'UNBLOCKED force unblock from blocking operation, instance state changed (master -> replica?)',
  'LOADING Redis is loading the dataset in memory',
  'NOREPLICAS Not enough good replicas to write.',
  'MISCONF Errors writing to the AOF file: No space left on device',
  'BUSY Redis is busy running a script.',
  'ERR max number of clients reached',
  'ASK 12 127.0.0.1:7000',
])('%s passes, also from inside a script on Redis 6.2', (reply) => {
  expect([reply, wrapped(reply)].map(isPassing)).toEqual([true, true]);
});

test.each([
  'BUSYKEY Target key name already exists.',
  "OOM command not allowed when used memory > 'maxmemory'.",
  'WRONGTYPE Operation against a key holding the wrong kind of value',
  "NOPERM this user has no permissions to run the 'readonly' command",
])('%s does not', (reply) => {
  expect([reply, wrapped(reply)].map(isPassing)).toEqual([false, false]);
});

test('a replica is left, and a server that is loading is not', () => {
  expect([READONLY, wrapped(READONLY), 'LOADING Redis is loading'].map(isWrongServer)).toEqual([true, true, false]);
});
