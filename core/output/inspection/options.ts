import type { OptionTable } from '../../base/option-table';
import type { GoalOptions } from '../../problem/goal/options';

/** It takes a solve's options too. Those for prices and for new links change nothing. */
export interface InspectOptions extends GoalOptions {
  /** How many weak points to name. Default: all. */
  limit?: number;
}

export const INSPECT_OPTIONS: OptionTable<'limit'> = {
  limit: { type: 'integer', minimum: 0, description: 'name only this many of the worst weak points' },
};
