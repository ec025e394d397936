import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useTitle } from '../address';
import { request, setToken } from '../api';
import { useAction } from '../loading';

export function TokenForm(): JSX.Element {
  const [text, setText] = useState('');
  const { error, run } = useAction();
  useTitle('Token');
  const submit = (event: Event): void => {
    event.preventDefault();
    setToken(text.trim());
    run('Checking', () => request('v1/queue'));
  };
  return (
    <form class="card narrow fields" onSubmit={submit}>
      <h1>This server needs a token</h1>
      <p class="caption">Whoever runs it has set one. It is kept until you close this tab.</p>
      {/* A password manager files the token under this name. */}
      <input hidden readOnly autocomplete="username" value="biconnect" />
      <label>
        Token
        <input
          type="password"
          autocomplete="current-password"
          required
          pattern="\s*[!-~]+\s*"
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
