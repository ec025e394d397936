// Requests to the server, and what their outcomes say about the connection.
import { Observable } from './observable';

/** `locked`: the server wants a token. `offline`: it does not answer. `no-queue`: it cannot use its Redis. */
export type Connection = 'fine' | 'locked' | 'offline' | 'no-queue';
export const connection = new Observable<Connection>('fine');

export type Query = Record<string, string | number | boolean | null | undefined>;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }

  /** Whether the same request may well work later. */
  get isPassing(): boolean {
    return this.status === 0 || this.status === 401 || this.status === 429 || this.status > 500;
  }
}

/** The token lasts as long as the tab, and goes in a header: an address ends up in logs. */
const TOKEN = 'biconnect-token';

export function hasToken(): boolean {
  return sessionStorage.getItem(TOKEN) !== null;
}

export function setToken(token: string): void {
  sessionStorage.setItem(TOKEN, token);
}

function credentials(): Record<string, string> {
  return hasToken() ? { authorization: `Bearer ${sessionStorage.getItem(TOKEN)}` } : {};
}

export function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => (value ?? '') !== '');
  return given.length === 0
    ? path
    : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export function jobPath(id: string, ending: string = ''): string {
  return `v1/jobs/${encodeURIComponent(id)}${ending}`;
}

/** Paths are relative, so the console also works under a proxy's prefix. */
export async function request(
  path: string,
  init: RequestInit & { headers?: Record<string, string> } = {},
): Promise<Response> {
  const response = await fetch(path, { ...init, headers: { ...credentials(), ...init.headers } }).catch(
    (error: unknown) => {
      throw init.signal?.aborted ? error : refusal(0, '');
    },
  );
  if (!response.ok) throw refusal(response.status, await response.text());
  if (path.startsWith('v1/')) connection.set('fine');
  return response;
}

export async function getJson<T>(path: string, signal?: AbortSignal): Promise<T> {
  return (await request(path, { signal })).json() as Promise<T>;
}

/** `fetch` cannot tell how far an upload has come. */
export function upload<T>(
  path: string,
  files: Record<string, File | undefined>,
  signal: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<T> {
  const body = new FormData();
  for (const [part, file] of Object.entries(files)) if (file !== undefined) body.append(part, file);
  return new Promise((resolve, reject) => {
    const transfer = new XMLHttpRequest();
    transfer.open('POST', path);
    for (const [name, value] of Object.entries(credentials())) transfer.setRequestHeader(name, value);
    transfer.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    transfer.onloadend = () => {
      const { status, responseText } = transfer;
      if (signal.aborted) reject(signal.reason);
      else if (status === 200 || status === 202) resolve(JSON.parse(responseText) as T);
      else reject(status === 0 ? new ApiError(0, 'offline', UPLOAD_FAILED) : refusal(status, responseText));
    };
    signal.addEventListener('abort', () => transfer.abort());
    transfer.send(body);
  });
}

const UPLOAD_FAILED = 'The file did not reach the server. If you have saved it since you chose it, choose it again.';

function refusal(status: number, body: string): ApiError {
  const { code, message } = errorIn(body) ?? { code: 'offline', message: 'The server does not answer.' };
  if (status === 401) connection.set('locked');
  else if (code === 'offline' || code === 'stopping') connection.set('offline');
  else connection.set(code === 'redis-unreachable' ? 'no-queue' : 'fine');
  return new ApiError(status, code, message);
}

/** A proxy that has lost the server answers with a page of its own. */
function errorIn(body: string): { code: string; message: string } | undefined {
  try {
    return (JSON.parse(body) as { error?: { code: string; message: string } }).error;
  } catch {
    return undefined;
  }
}

export function asApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(0, 'offline', 'The connection broke off.');
}
