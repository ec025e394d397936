// Each view's address is the page's fragment, such as #/jobs?state=failed.
import { useEffect } from 'preact/hooks';
import type { Submission } from '../producer';
import { connection, withQuery } from './api';
import { Observable } from './observable';
import { takeTokenFromAddress } from './token';

takeTokenFromAddress();
export const address = new Observable(location.hash);
addEventListener('hashchange', () => {
  // The next request tells whether the token is right.
  if (takeTokenFromAddress()) connection.set('fine');
  address.set(location.hash);
});

export function parseAddress(hash: string): { path: string; query: URLSearchParams } {
  const [, path, query] = /^#?([^?]*)(.*)$/s.exec(hash)!;
  return { path, query: new URLSearchParams(query) };
}

/** With `replace`, the Back button skips the present address. */
export function goTo(hash: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', hash);
  address.set(location.hash);
}

export function jobAddress(id: string): string {
  return `#/jobs/${encodeURIComponent(id)}`;
}

export function comparisonAddress(ids: readonly string[]): string {
  return `#/compare?jobs=${ids.map(encodeURIComponent).join(',')}`;
}

/** A job that was made `from` another is offered for comparison with it. */
export function goToJob({ id, reused }: Submission, from?: string): void {
  goTo(withQuery(jobAddress(id), { joined: reused || undefined, from: from === id ? undefined : from }));
}

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title} · biconnect`), [title]);
}
