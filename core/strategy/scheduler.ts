/** Chosen by trial on the benchmarks' graphs. */
const SCHEDULER_TUNING = {
  /** The share of the task that has lately gained fastest. The others' are in proportion to their pace. */
  leaderShare: 2,
  /** Past gains fade by half with each such share of all work so far. */
  halfLife: 1 / 8,
} as const;

interface Task {
  /** Its work so far, divided by its share at the time. */
  virtualTime: number;
  /** Work whose gain is not known yet. */
  pendingWork: number;
  recentGain: number;
  recentWork: number;
}

/**
 * Stride scheduling with shares that follow the gains: the ready task with the least virtual time goes next. It serves both
 * for a block's strategies and for the search's moves.
 */
export class Scheduler {
  private readonly tasks: Task[];
  private totalWork = 1;

  constructor(startTimes: number[]) {
    this.tasks = startTimes.map((virtualTime) => ({ virtualTime, pendingWork: 0, recentGain: 0, recentWork: 1 }));
  }

  /** The index of the task whose turn it is. One at least must be ready. */
  next(isReady: boolean[]): number {
    const { tasks } = this;
    const ready = [...isReady.keys()].filter((index) => isReady[index]);
    const next = ready.reduce((first, other) => (dueTime(tasks[other]) < dueTime(tasks[first]) ? other : first));
    // A task that is not ready saves up no time.
    tasks.forEach((task, index) => {
      if (!isReady[index]) task.virtualTime = Math.max(task.virtualTime, tasks[next].virtualTime);
    });
    return next;
  }

  /** Puts off the task's next turn. */
  postpone(index: number, virtualTime: number): void {
    this.tasks[index].virtualTime += virtualTime;
  }

  /** Books work that the task's next turn will finish. */
  defer(index: number, work: number): void {
    this.tasks[index].pendingWork += work;
  }

  /** Books a task's turn. */
  record(index: number, minShare: number, gain: number, turnWork: number): void {
    const { halfLife, leaderShare } = SCHEDULER_TUNING;
    const task = this.tasks[index];
    const work = turnWork + task.pendingWork;
    task.pendingWork = 0;
    this.totalWork += work;
    const fading = 0.5 ** (work / (halfLife * this.totalWork));
    task.recentGain = fading * task.recentGain + gain;
    task.recentWork = fading * task.recentWork + work;
    const fastest = Math.max(...this.tasks.map(pace), 1 / this.totalWork);
    task.virtualTime += work / Math.max(minShare, (leaderShare * pace(task)) / fastest);
  }
}

/** Pending work counts as the leader's, so that its gain is not held up. */
function dueTime({ virtualTime, pendingWork }: Task): number {
  return virtualTime + pendingWork / SCHEDULER_TUNING.leaderShare;
}

function pace({ recentGain, recentWork }: Task): number {
  return recentGain / recentWork;
}
