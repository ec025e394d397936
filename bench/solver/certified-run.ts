import { join } from 'node:path';
import type { Result } from '../../core/problem/result';
import { CLI_PATH, timeProcess, withScratchFolder } from '../harness';

export interface CertifiedRun {
  readonly result: Result;
  /** cost / certifiedBound - 1, as `verify` confirmed it. With a budget, the bound on the weight over the weight, less 1. */
  readonly gap: number;
  /** Of the whole process, with reading and with writing the certificate. */
  readonly seconds: number;
  readonly megabytes: number;
  readonly verifySeconds: number;
}

/** `biconnect solve` and then `biconnect verify`, each as a process. `problem` holds the flags that both take. */
export function certifiedRun(
  path: string,
  problem: string[],
  search: string[],
  cli: string = CLI_PATH,
): Promise<CertifiedRun> {
  return withScratchFolder(async (scratch) => {
    const certificate = join(scratch, 'certificate.json');
    const run = (args: string[]): ReturnType<typeof timeProcess> =>
      timeProcess(process.execPath, [cli, ...args, ...problem, '--json']);
    const { stdout, seconds, megabytes } = await run(['solve', path, ...search, '--certificate', certificate]);
    const verified = await run(['verify', path, certificate]);
    const {
      kept,
      cost = kept,
      certifiedBound,
      budget,
    } = JSON.parse(verified.stdout) as Pick<Result, 'kept' | 'certifiedBound' | 'budget'> & { cost?: number };
    return {
      result: JSON.parse(stdout) as Result,
      gap: (budget ? budget.certifiedBound / budget.covered : cost / certifiedBound) - 1,
      seconds,
      megabytes,
      verifySeconds: verified.seconds,
    };
  });
}

export function percent(fraction: number): string {
  return Number.isNaN(fraction) ? '' : `${(100 * fraction).toFixed(fraction < 0.001 ? 3 : 2)} %`;
}
