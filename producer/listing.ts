// What the library, the command line, the API and the console all say of `list`. It loads no Redis client.
import type { JobState } from '../queue/job';

export const JOB_STATES: readonly JobState[] = ['waiting', 'delayed', 'active', 'completed', 'failed', 'cancelled'];
export const PAGE_SIZES = { usual: 50, most: 1000 } as const;
