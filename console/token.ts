// The token lasts as long as a tab of the console is open. It goes in a header, as a request's address ends up in logs.
const KEY = 'biconnect-token';

export function credentials(): Record<string, string> {
  const token = sessionStorage.getItem(KEY);
  return token === null ? {} : { authorization: `Bearer ${token}` };
}

/** A header can hold nothing else. */
export const TOKEN_PATTERN = '\\s*[!-~]+\\s*';

export function setToken(token: string): void {
  if (new RegExp(`^${TOKEN_PATTERN}$`).test(token)) sessionStorage.setItem(KEY, token.trim());
}

/** `serve` prints an address that ends in #token=TOKEN. That part is taken out of the address bar at once. */
export function takeTokenFromAddress(): boolean {
  const token = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('token');
  if (!location.hash.startsWith('#token=') || token === null) return false;
  setToken(token);
  history.replaceState(null, '', '#/');
  return true;
}

/** Only pages of this origin hear it. `null` asks for the token, and a text is the reply. */
const tabs = new BroadcastChannel(KEY);
tabs.addEventListener('message', ({ data }) => {
  const token = sessionStorage.getItem(KEY);
  if (data === null && token !== null) tabs.postMessage(token);
});

export function askOtherTabs(onToken: (token: string) => void, signal: AbortSignal): void {
  tabs.addEventListener('message', ({ data }) => typeof data === 'string' && onToken(data), { signal });
  tabs.postMessage(null);
}
