import { parseAddress } from './address';

test.each([
  ['redis://cache.example', { shown: 'cache.example:6379', place: { host: 'cache.example', port: 6379 }, db: 0 }],
  ['cache.example:7000', { shown: 'cache.example:7000' }],
  ['redis://[::1]:7000/2', { shown: '[::1]:7000', place: { host: '::1', port: 7000 }, db: 2 }],
  [
    'redis://ann:p%40ss@cache.example/',
    { shown: 'cache.example:6379', login: { username: 'ann', password: 'p@ss', tls: undefined } },
  ],
  ['rediss://:secret@cache.example', { login: { username: undefined, password: 'secret', tls: {} } }],
  ['unix:///run/my%20redis.sock', { place: { path: '/run/my redis.sock' } }],
  [
    'redis+sentinel://a,[::1]:7000/my%20master',
    {
      shown: 'a:26379,[::1]:7000/my%20master',
      place: {
        sentinels: [
          { host: 'a', port: 26379 },
          { host: '::1', port: 7000 },
        ],
        name: 'my master',
      },
      db: 0,
    },
  ],
  [
    'rediss+sentinel://ann:p,w@a:1,b:2/main/3?sentinelPassword=s+t',
    {
      shown: 'a:1,b:2/main',
      place: { sentinelPassword: 's+t' },
      login: { username: 'ann', password: 'p,w', tls: {} },
      db: 3,
    },
  ],
])('%s', (url, address) => {
  expect(parseAddress(url)).toMatchObject(address);
});

test.each([
  'http://:secret@host',
  'redis://ann:secret/1@host',
  'redis://ann:12/secret@host',
  'redis://ann:12#secret@host',
  'redis://ann:12?secret@host',
  'redis://:secret%@host',
  'redis://:secret@',
  'redis://host?password=secret',
  'rediss://host?ca=/no/such/secret',
  'unix://secret/socket',
  '',
  'redis+sentinel://:secret@a:1',
  'redis+sentinel://:secret@a,/main',
  'redis+sentinel://ann:12/secret@a/main',
  'redis+sentinel://a/main?password=secret',
])('%j is refused without being quoted', (url) => {
  expect(() => parseAddress(url)).toThrow(
    expect.objectContaining({ code: 'invalid-option', message: expect.not.stringContaining('secret') }),
  );
});
