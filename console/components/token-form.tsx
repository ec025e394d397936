import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useTitle } from '../address';
import { request } from '../api';
import { useAction } from '../loading';
import { askOtherTabs, setToken, TOKEN_PATTERN } from '../token';

function signIn(token: string): Promise<Response> {
  setToken(token);
  return request('v1/queue');
}

export function TokenForm(): JSX.Element {
  const [text, setText] = useState('');
  const { error, run } = useAction();
  useTitle('Token');
  const submit = (event: Event): void => {
    event.preventDefault();
    run('Checking', () => signIn(text));
  };
  useEffect(() => {
    const leaving = new AbortController();
    askOtherTabs((token) => void signIn(token).catch(() => undefined), leaving.signal);
    return () => leaving.abort();
  }, []);
  return (
    <form class="card narrow fields" onSubmit={submit}>
      <h1>This server needs a token</h1>
      <p class="caption">
        Open the address that <code>biconnect serve</code> printed when it started, or ask whoever runs it. The token is
        kept until you close the console’s last tab.
      </p>
      {/* A password manager files the token under this name. */}
      <input hidden readOnly autocomplete="username" value="biconnect" />
      <label>
        Token
        <input
          type="password"
          autocomplete="current-password"
          required
          pattern={TOKEN_PATTERN}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      {error && (
        <p role="alert" class="problem">
          {error.status === 401 ? 'That is not the token.' : error.message}
        </p>
      )}
      <button class="primary">Go on</button>
    </form>
  );
}
