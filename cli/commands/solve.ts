import { resolveOptions, type SolveOptions } from '../../core/options';
import { resolveWorkerOptions } from '../../worker/options';
import { stopOnSignals } from '../ending';
import type { MachineFlags, OutputFlags, ReadFlags } from '../flags';
import { LocalSolver } from '../running/local-solver';
import { Run } from '../running/run';

export async function run(files: string[], flags: SolveOptions & ReadFlags & OutputFlags & MachineFlags): Promise<number> {
  const settings = resolveOptions(flags);
  const { threads, memoryMegabytes } = resolveWorkerOptions({ threads: flags.threads, memoryMegabytes: flags.memory });
  const work = await Run.prepare(files, flags);
  const solver = new LocalSolver(settings, work.outputs, threads, memoryMegabytes * 2 ** 20);
  stopOnSignals('Stopping, with the best answer so far. A second Ctrl-C exits at once.');
  try {
    return await work.forEachGraph((graph, planned, progress) => solver.start(graph, planned, progress));
  } finally {
    await solver.close();
  }
}
