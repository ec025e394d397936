import { once } from 'node:events';
import { createServer } from 'node:tls';
import { parseAddress } from './address';
import { Route } from './route';

test.each([
  ['localhost', '127.0.0.1', []],
  ['127.0.0.1', 'localhost', ['localhost']],
])('after %s has said that the queue is at %s, TLS asks for the names %j', async (first, second, expected) => {
  const names = [];
  const server = createServer({ SNICallback: (name, done) => done(null, void names.push(name)) }).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const { place, login } = parseAddress(`rediss://${first}:${server.address().port}`);
  const route = new Route(place);
  route.follow(`MOVED 1 ${second}:${place.port}`);
  // The server has no certificate, so the handshake ends after the name.
  await once(await new (route.connector(login.tls, 0))().connect(), 'error');
  server.close();
  expect(names).toEqual(expected);
});
