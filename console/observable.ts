import { useEffect, useState } from 'preact/hooks';

/** A value of the whole page, which components follow with `useObserved`. */
export class Observable<T> {
  readonly listeners = new Set<(value: T) => void>();

  constructor(public value: T) {}

  set(value: T): void {
    if (value === this.value) return;
    this.value = value;
    for (const listener of this.listeners) listener(value);
  }
}

export function useObserved<T>(observable: Observable<T>): T {
  const [value, setValue] = useState(observable.value);
  useEffect(() => {
    setValue(observable.value);
    observable.listeners.add(setValue);
    return () => void observable.listeners.delete(setValue);
  }, [observable]);
  return value;
}

/** A hidden tab asks for nothing: all tabs share the six connections that a browser opens to a host. */
export const isVisible = new Observable(!document.hidden);
document.addEventListener('visibilitychange', () => isVisible.set(!document.hidden));
