import type { Highs, Model as HighsModel } from 'highs';
import type { Deadline } from '../../strategy/strategy';
import type { NarrowModel, Finding } from './narrow';

const SETUP_MICROSECONDS = 1000;
const SETUP_MICROSECONDS_PER_ENTRY = 8;
const TICK_MICROSECONDS = 15;
const TICK_MICROSECONDS_PER_ENTRY = 0.004;
/** When a solution is to stay near another, an edge costs this, and 1 more if it is new. */
const EDGE_COST = 32;

const OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  // Without a limit, HiGHS would not read its clock.
  time_limit: 1e9,
  // These seldom pay on models whose relaxation is as tight as ours.
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_detect_symmetry: false,
};

export interface MipRequest {
  /** With one free column at least. */
  readonly model: NarrowModel;
  /** By the model's columns. With it, the run looks for a solution that differs little from this one, and refutes nothing. */
  readonly near: Uint8Array | undefined;
  /** The most work to do after setting up. */
  readonly budget: number;
  readonly seed: number;
}

/**
 * Branch and bound, until it has a solution, shows that there is none, or runs out of budget or time.
 * If HiGHS fails, there is a warning and no outcome.
 */
export async function solveMip(request: MipRequest, deadline: Deadline): Promise<Finding | undefined> {
  const { entryCount } = request.model;
  const outcome: Finding = { refuted: false, solution: undefined, work: 0 };
  const meter = new Meter(TICK_MICROSECONDS + entryCount * TICK_MICROSECONDS_PER_ENTRY, request.budget, deadline);
  try {
    const { withHighs } = await import('./highs.js');
    await withHighs((highs) => branchAndBound(highs, request, outcome), meter.tick);
  } catch (error) {
    if (meter.callersFailure !== undefined) throw meter.callersFailure.error;
    if (!meter.stopped) {
      deadline.warn(`HiGHS failed, which may leave the answer without a proof that it is optimal: ${describe(error)}`);
      return undefined;
    }
  }
  // A run that was broken off proves nothing, whatever status it ended with.
  outcome.refuted &&= !meter.stopped;
  outcome.work = meter.work + SETUP_MICROSECONDS + entryCount * SETUP_MICROSECONDS_PER_ENTRY;
  return outcome;
}

/** Counts HiGHS's work, and ends its run by throwing through it. */
class Meter {
  work = 0;
  stopped = false;
  /** Asking the deadline runs the caller's hooks, and what those throw is no failure of HiGHS. */
  callersFailure: { error: unknown } | undefined;

  constructor(private readonly workPerTick: number, private readonly budget: number, private readonly deadline: Deadline) {}

  readonly tick = (): void => {
    this.work += this.workPerTick;
    try {
      this.stopped ||= this.work > this.budget || this.deadline.expired();
    } catch (error) {
      this.callersFailure = { error };
      this.stopped = true;
    }
    if (this.stopped) throw new Error('stopped');
  };
}

/** A C++ exception, which is how running out of memory shows, arrives as a bare address. */
function describe(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : 'an internal error, or out of memory';
}

function branchAndBound(highs: Highs, request: MipRequest, outcome: Finding): void {
  const { callbackType, modelStatus } = highs.constants;
  const { near, model: { target, fixed, fixedCount, freeColumns } } = request;
  const cutoff = near === undefined ? target - fixedCount + 0.5 : Infinity;
  const take = (values: Float64Array | undefined, cost: number | undefined): void => {
    if (values === undefined || cost === undefined || cost > cutoff) return;
    const solution = (outcome.solution = fixed.slice());
    values.forEach((value, place) => (solution[freeColumns[place]] = Math.round(value)));
  };
  const model = createModel(highs, request);
  model.options.set(near === undefined ? { objective_bound: cutoff } : { mip_abs_gap: EDGE_COST - 1 });
  const { modelStatus: status } = model.run({
    [callbackType.mipImprovingSolution]: ({ data }) => void take(data.mip_solution, data.objective_function_value),
    [callbackType.mipInterrupt]: (event) => void (near === undefined && outcome.solution !== undefined && event.interrupt()),
  });
  if (status === modelStatus.optimal) take(model.getSolution().colValue, model.getObjectiveValue());
  model.dispose();
  if (status === modelStatus.interrupted) return;
  const infeasible = status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible;
  if (!infeasible && status !== modelStatus.optimal) throw new Error(`it ended with model status ${status}`);
  // HiGHS may keep a solution beyond the cutoff, and call that optimal once it has ruled out the rest.
  outcome.refuted = near === undefined && outcome.solution === undefined;
}

function createModel(highs: Highs, { model: { freeColumns, rows }, near, seed }: MipRequest): HighsModel {
  const numCols = freeColumns.length;
  const model = highs.createModel({
    ...rows,
    numCols,
    colCost: Float64Array.from(freeColumns, (column) => (near === undefined ? 1 : EDGE_COST + 1 - near[column])),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  });
  model.options.set({ ...OPTIONS, random_seed: seed % 2 ** 31 });
  return model;
}
