import { resolveWorkerOptions } from '../../worker/options';
import { stopOnSignals } from '../ending';
import type { MachineFlags, OutputFlags, ReadFlags, SolveFlags } from '../flags';
import { settingsOf } from '../input/attached';
import { LocalSolver } from '../running/local-solver';
import { Run } from '../running/run';

export async function run(
  files: string[],
  flags: SolveFlags & ReadFlags & OutputFlags & MachineFlags,
): Promise<number> {
  const settings = settingsOf(flags);
  const { threads, memoryMegabytes } = resolveWorkerOptions(flags);
  const work = await Run.prepare(files, flags);
  const solver = new LocalSolver(settings, work, threads, memoryMegabytes * 2 ** 20);
  stopOnSignals('Stopping, with the best answer so far. A second Ctrl-C exits at once.');
  try {
    return await work.forEachGraph((graph, planned, progress) => solver.start(graph, planned, progress));
  } finally {
    await solver.close();
  }
}
