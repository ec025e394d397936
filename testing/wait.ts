import { setTimeout as sleep } from 'node:timers/promises';

/** Asks until the answer is truthy, and returns it. An error counts as "not yet", and is shown if time runs out. */
export async function waitFor<T>(
  what: string,
  ask: () => T | Promise<T>,
  seconds = 120,
): Promise<NonNullable<Exclude<T, false>>> {
  const deadline = performance.now() + 1000 * seconds;
  let lastError = '';
  for (let pause = 5; performance.now() < deadline; pause = Math.min(2 * pause, 50)) {
    try {
      const answer = await ask();
      if (answer) return answer as NonNullable<Exclude<T, false>>;
    } catch (error) {
      lastError = ` Last error: ${String(error)}`;
    }
    await sleep(pause);
  }
  throw new Error(`Waited ${seconds} s in vain for ${what}.${lastError}`);
}
