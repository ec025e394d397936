// Requests to the server, and what their outcomes say about the connection.
import type { ErrorView } from '../server/views';
import { Observable } from './observable';
import { credentials } from './token';

/** `locked`: the server wants a token. `offline`: it does not answer. `no-queue`: it cannot use its Redis. */
export type Connection = 'fine' | 'locked' | 'offline' | 'no-queue';
export const connection = new Observable<Connection>('fine');

export type Query = Record<string, string | number | boolean | null | undefined>;

export type Fault = Omit<ErrorView, 'message'>;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly fault: Fault,
  ) {
    super(fault.reason);
  }

  /** Whether the same request may well work later. */
  get isPassing(): boolean {
    return this.status === 0 || this.status === 401 || this.status === 429 || this.status > 500;
  }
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

/** By the names of the upload's parts. */
export type Files = Readonly<Record<string, File[] | undefined>>;

export function bodyOf(files: Files): FormData | null {
  const body = new FormData();
  for (const [part, some] of Object.entries(files)) for (const file of some ?? []) body.append(part, file);
  return Object.values(files).some(Boolean) ? body : null;
}

/** `fetch` cannot tell how far an upload has come. */
export function upload<T>(
  path: string,
  files: Files,
  signal: AbortSignal,
  onProgress?: (share: number) => void,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const transfer = new XMLHttpRequest();
    transfer.open('POST', path);
    for (const [name, value] of Object.entries(credentials())) transfer.setRequestHeader(name, value);
    transfer.upload.onprogress = ({ loaded, total }) => onProgress?.(loaded / total);
    transfer.onloadend = () => {
      const { status, responseText } = transfer;
      if (signal.aborted) reject(signal.reason);
      else if (status === 200 || status === 202) resolve(JSON.parse(responseText) as T);
      else reject(status === 0 ? new ApiError(0, UPLOAD_FAILED) : refusal(status, responseText));
    };
    signal.addEventListener('abort', () => transfer.abort());
    transfer.send(bodyOf(files));
  });
}

const UPLOAD_FAILED: Fault = {
  code: 'offline',
  reason: 'The file did not reach the server. If you have saved it since you chose it, choose it again.',
};

function refusal(status: number, body: string): ApiError {
  const fault = faultIn(body) ?? faultOfProxy(status);
  if (status === 401) connection.set('locked');
  else if (fault.code === 'offline' || fault.code === 'stopping') connection.set('offline');
  else if (fault.code === 'redis-unreachable') connection.set('no-queue');
  else if (status === 404) connection.set('fine');
  return new ApiError(status, fault);
}

function faultIn(body: string): Fault | undefined {
  try {
    const { error } = JSON.parse(body) as { error?: Fault };
    return typeof error?.reason === 'string' ? error : undefined;
  } catch {
    return undefined;
  }
}

/** A proxy refuses with a page of its own, so only the status tells why. */
function faultOfProxy(status: number): Fault {
  if (status === 0 || status > 500) return { code: 'offline', reason: 'The server does not answer.' };
  if (status !== 413) return { code: 'refused', reason: `A proxy before the server refused this (HTTP ${status}).` };
  const advice = 'Compress it with gzip, or have the proxy’s limit raised (client_max_body_size in nginx).';
  return { code: 'limit-exceeded', reason: `The file is too large for the proxy before the server. ${advice}` };
}

export function asApiError(error: unknown): ApiError {
  return error instanceof ApiError ? error : new ApiError(0, { code: 'offline', reason: 'The connection broke off.' });
}
