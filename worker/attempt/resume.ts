import type { Solution } from '../../core/problem/result';
import type { Settings } from '../../core/solver/options';

/** The time limit is the job's, not each attempt's, or a long job among frequent redeployments would never end. */
export function settingsAfter(checkpoint: Solution | undefined, settings: Settings): Settings {
  if (checkpoint === undefined) return settings;
  return { ...settings, timeLimit: Math.max(0, settings.timeLimit - checkpoint.result.seconds.total) };
}

/** The later attempt, with the time of both. The solver has checked the earlier one, and taken over what was sound. */
export function combineAttempts(earlier: Solution | undefined, later: Solution): Solution {
  if (earlier === undefined) return later;
  const seconds = { ...later.result.seconds };
  for (const [stage, spent] of Object.entries(earlier.result.seconds) as [keyof typeof seconds, number][]) {
    seconds[stage] = Math.round(1e6 * (spent + (seconds[stage] ?? 0))) / 1e6;
  }
  return { ...later, result: { ...later.result, seconds } };
}
