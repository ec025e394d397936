// Hooks that fetch, and that carry on by themselves after a lost connection.
import { useEffect, useRef, useState } from 'preact/hooks';
import { type ApiError, asApiError, connection } from './api';
import { isVisible, useObserved } from './observable';

const RETRY_SECONDS = 1;
/** A load that is slow is repeated so rarely that it takes at most this share of the server's time. */
const BUSY_SHARE = 0.25;

export interface Loaded<T> {
  /** The last that came, even while the connection is down. */
  readonly value?: T;
  /** Only one that trying again would not mend. */
  readonly error?: ApiError;
  refresh(): void;
}

export function pause(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, 1000 * seconds);
    signal?.addEventListener('abort', end);
  });
}

/** Runs `work` while the component is there and the tab is in view, and anew whenever one of `inputs` changes. */
export function useWork(work: (signal: AbortSignal) => Promise<void>, inputs: unknown[]): void {
  const visible = useObserved(isVisible);
  useEffect(() => {
    const controller = new AbortController();
    if (visible) void work(controller.signal);
    return () => controller.abort();
  }, [visible, ...inputs]);
}

/**
 * Loads again and again, and at once when a trigger changes. `load` is given what it returned before under this key,
 * and may return that if nothing is new.
 */
export function usePolled<T>(
  key: string,
  seconds: number,
  load: (signal: AbortSignal, before?: T) => Promise<T>,
  triggers: unknown[] = [],
): Loaded<T> {
  const [state, setState] = useState<{ key: string; value?: T; error?: ApiError }>({ key });
  const [round, setRound] = useState(0);
  const current = state.key === key ? state : { key };
  const latest = useRef({ load, current });
  latest.current = { load, current };
  useWork(
    async (signal) => {
      while (!signal.aborted) {
        const startedAt = performance.now();
        let rest = RETRY_SECONDS;
        try {
          const value = await latest.current.load(signal, latest.current.current.value);
          if (!signal.aborted)
            setState((old) => (old.key === key && old.value === value && !old.error ? old : { key, value }));
          rest = Math.max(seconds, (performance.now() - startedAt) / 1000 / BUSY_SHARE);
        } catch (cause) {
          const error = asApiError(cause);
          if (!signal.aborted && !error.isPassing) setState({ key, error });
          if (!error.isPassing) rest = 5 * RETRY_SECONDS;
        }
        await pause(rest, signal);
      }
    },
    [key, round, ...triggers],
  );
  return { ...current, refresh: () => setRound((before) => before + 1) };
}

export interface Action {
  /** The labels of what is under way. */
  readonly busy: ReadonlySet<string>;
  readonly error?: ApiError;
  run(label: string, act: () => Promise<unknown>): void;
  clear(): void;
}

/** What buttons start, once at a time for each label. An error stays until the next start, or the end of its outage. */
export function useAction(): Action {
  const [busy] = useState(() => new Set<string>());
  const [{ error }, setState] = useState<{ error?: ApiError }>({});
  const isConnected = useObserved(connection) === 'fine';
  useEffect(() => {
    if (isConnected) setState((old) => (old.error?.isPassing ? {} : old));
  }, [isConnected]);
  const run: Action['run'] = (label, act) => {
    if (busy.has(label)) return;
    busy.add(label);
    setState({});
    const end = (changes: { error?: ApiError }): void => {
      busy.delete(label);
      setState((old) => ({ ...old, ...changes }));
    };
    act().then(
      () => end({}),
      (cause: unknown) => end({ error: asApiError(cause) }),
    );
  };
  return { busy, error, run, clear: () => setState({}) };
}
