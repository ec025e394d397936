import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Network } from '../../core/network/network';
import type { GoalOptions } from '../../core/problem/goal/options';
import type { Instance } from '../../core/problem/instance';
import { poseProblem } from '../../core/problem/pose';
import { attachmentsOf } from '../../core/solver/attachments';
import { resolveOptions } from '../../core/solver/options';
import { planWithCosts } from '../../core/solver/plans/cost-plan';
import { Progress } from '../../core/solver/run/progress';
import { SolveState } from '../../core/solver/state/solve-state';
import { timeProcess, withScratchFolder } from '../harness';

/** HiGHS works to tolerances, so it gets costs of at most this size. */
const MOST_COST = 1e7;

/** A script on native HiGHS: cuts on the LP first, then a MIP for each round of further cuts. */
export interface MipPeer {
  readonly python: string;
  readonly script: string;
}

/** Says so if it is not there. */
export function findPeer(folder: string | undefined, python: string, name = 'mip_peer.py'): MipPeer | undefined {
  const script = join(folder ?? '.', '..', 'tools', name);
  if (!existsSync(script)) console.warn(`Left out: the MIP, which belongs in tools/${name} beside the graphs.`);
  else if (spawnSync(python, ['-c', 'import highspy, igraph']).status === 0) return { python, script };
  else console.warn(`Left out: the MIP, since ${python} cannot import highspy and igraph. Name another with --python.`);
  return undefined;
}

/** The peer's own time on the largest block, without starting Python or reading. */
export function runPeer(
  peer: MipPeer,
  network: Network,
  goal: GoalOptions,
  limit: number,
): Promise<{ proven: boolean; seconds: number }> {
  const block = largestBlock(network, goal);
  return withScratchFolder(async (scratch) => {
    const path = join(scratch, 'block.txt');
    await writeFile(path, linesOf(block));
    const { stdout } = await timeProcess(peer.python, [peer.script, block.survive, String(limit), path]);
    const [optimum, , seconds] = stdout.trim().split('\t').slice(-3);
    return { proven: optimum !== '-', seconds: Number(seconds) };
  });
}

function largestBlock(network: Network, goal: GoalOptions): Instance {
  const problem = poseProblem(network, resolveOptions(goal), attachmentsOf(network, goal));
  const progress = new Progress(Infinity, {});
  const { openBlocks } = new SolveState(problem, planWithCosts(problem, progress), progress);
  const block = openBlocks.reduce((most, other) => (other.graph.edgeCount > most.graph.edgeCount ? other : most));
  if (block.pairs === undefined) return block;
  const vertices = Array.from({ length: block.graph.vertexCount }, (_, v) => v);
  block.addPairs(Int32Array.from(vertices.flatMap((v) => vertices.slice(0, v).flatMap((u) => [u, v]))));
  return block;
}

function linesOf({ graph: { ends, edgeCount }, costs = new Float64Array(edgeCount).fill(1) }: Instance): string {
  const most = costs.reduce((a, b) => Math.max(a, b), 1);
  const unit = 10 ** Math.max(0, Math.ceil(Math.log10(most / MOST_COST)));
  return Array.from(costs, (cost, e) => `${ends[2 * e]} ${ends[2 * e + 1]} ${Math.ceil(cost / unit)}\n`).join('');
}
