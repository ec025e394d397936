import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import { BiconnectError } from '../../core/base/errors';

export interface Endpoint {
  host: string;
  port: number;
}

/** The sentinels to ask, and the name under which they know the primary. */
interface Sentinels {
  sentinels: Endpoint[];
  name: string;
  sentinelUsername?: string;
  sentinelPassword?: string;
}

export interface Address {
  /** Safe to print: it holds no user name and no password. */
  shown: string;
  place: Endpoint | { path: string } | Sentinels;
  login: { username?: string; password?: string; tls?: ConnectionOptions };
  db: number;
}

export const SENTINEL_FORM = 'redis+sentinel://[USER:PASSWORD@]HOST:PORT,HOST:PORT/MASTER[/DB]';
const TLS_FILES = ['ca', 'cert', 'key'] as const;
const SENTINEL_LOGIN = ['sentinelUsername', 'sentinelPassword'] as const;

/** No message quotes the URL or a part of it: in a mistyped one, any part may be the password. */
function refuse(why: string): never {
  const forms = `redis://[USER:PASSWORD@]HOST[:PORT][/DB] or ${SENTINEL_FORM}, with rediss for TLS`;
  const advice = `Write it as ${forms}, and percent-encode @ : / ? # % in a password.`;
  throw new BiconnectError('invalid-option', `the Redis URL ${why}. ${advice}`);
}

export function parseAddress(text: string): Address {
  if (/^rediss?\+sentinel:\/\//i.test(text)) return parseSentinels(text);
  const url = parseUrl(/^[\w+]+:\/\//.test(text) ? text : `redis://${text}`);
  if (url.protocol === 'unix:' || url.protocol === 'redis+unix:') {
    const path = decode(url.pathname);
    if (url.host !== '' || path === '') refuse('of a socket must be unix:///PATH');
    return { shown: path, place: { path }, login: {}, db: 0 };
  }
  if (!/^rediss?:$/.test(url.protocol)) refuse('must start with redis://, rediss://, redis+sentinel:// or unix://');
  const place = endpointOf(url, 6379);
  if (!/^\/?\d*$/.test(url.pathname) || text.includes('#')) {
    refuse('has something after the port that is not a database number');
  }
  return { shown: `${url.hostname}:${place.port}`, place, login: loginOf(url, []), db: Number(url.pathname.slice(1)) };
}

/** A URL has room for one host, so it is read once for each. */
function parseSentinels(text: string): Address {
  const [, start, hosts, end] = /^(.*?\/\/(?:[^/?#]*@)?)([^/?#]*)(.*)$/s.exec(text) ?? [];
  const urls = hosts.split(',').map((host) => parseUrl(start + host + end));
  const sentinels = urls.map((url) => endpointOf(url, 26_379));
  const [, master, db = 0] = /^\/([^/@]+)(?:\/(\d*))?$/.exec(urls[0].pathname) ?? [];
  if (master === undefined || text.includes('#')) refuse("must have the master's name after the sentinels");
  const [sentinelUsername, sentinelPassword] = SENTINEL_LOGIN.map((name) => parameterOf(urls[0], name));
  const place = { sentinels, name: decode(master), sentinelUsername, sentinelPassword };
  const shown = `${urls.map((url, i) => `${url.hostname}:${sentinels[i].port}`).join(',')}/${master}`;
  return { shown, place, login: loginOf(urls[0], SENTINEL_LOGIN), db: Number(db) };
}

function parseUrl(text: string): URL {
  return URL.canParse(text) ? new URL(text) : refuse('cannot be read');
}

function endpointOf({ hostname, port }: URL, defaultPort: number): Endpoint {
  if (hostname === '') refuse('names no host');
  return { host: hostname.replace(/^\[|\]$/g, ''), port: Number(port || defaultPort) };
}

/** Unlike in a form, a + stays a +. */
function parameterOf({ search }: URL, name: string): string | undefined {
  return new URLSearchParams(search.replaceAll('+', '%2B')).get(name) ?? undefined;
}

function loginOf(url: URL, otherParameters: readonly string[]): Address['login'] {
  const isSecure = url.protocol.startsWith('rediss');
  const allowed = ['passwordFile', ...otherParameters, ...(isSecure ? TLS_FILES : [])];
  if ([...url.searchParams.keys()].some((name) => !allowed.includes(name))) {
    refuse(
      `takes no parameters but passwordFile, ca, cert and key with TLS, and ${SENTINEL_LOGIN.join(' and ')} with sentinels`,
    );
  }
  const [username, password] = [url.username, url.password].map((part) => decode(part) || undefined);
  const tlsFiles = TLS_FILES.filter((name) => url.searchParams.has(name));
  const tls = isSecure ? Object.fromEntries(tlsFiles.map((name) => [name, fileOf(url, name)])) : undefined;
  return {
    username,
    password:
      fileOf(url, 'passwordFile')
        ?.toString()
        .replace(/\r?\n$/, '') ?? password,
    tls,
  };
}

function fileOf({ searchParams }: URL, name: string): Buffer | undefined {
  const path = searchParams.get(name);
  try {
    return path === null ? undefined : readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new BiconnectError(
      'invalid-option',
      `cannot read the Redis URL's ${name.replace('File', '')} file (${code}).`,
    );
  }
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return refuse('has a stray %');
  }
}
