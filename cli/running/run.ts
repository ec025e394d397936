import { asBiconnectError } from '../../core/base/errors';
import type { ReadOptions } from '../../core/formats/reading/read';
import { Interruption, stop, stopping } from '../ending';
import { type OutputFlags, type ReadFlags, refuseTraceWithoutPaper, refuseTwoReaders, type SolveFlags } from '../flags';
import { type Attached, companionAt, companionPaths, readAttached } from '../input/attached';
import { type InputFile, listInputFiles } from '../input/input-files';
import { type Failure, type InputGraph, readInputGraphs, readOptionsOf, type Take } from '../input/input-graphs';
import { Outputs } from '../output/outputs';
import { NAME, type Target } from '../output/targets';
import { counted } from '../terminal/numbers';
import { Progress } from '../terminal/progress';
import { type GraphOutcome, Reporter } from '../terminal/reporter';
import { tell } from '../terminal/terminal';
import { Gate } from './gate';

/** How many outcomes may wait for their turn behind a slow graph. */
const BACKLOG = 10_000;

export type PosedGraph = InputGraph & { attached: Attached };

/** Resolves once it has taken the graph and has room for the next. Until then, no more is read. */
export type Start = (
  graph: PosedGraph,
  planned: Target[],
  progress: Progress,
) => Promise<{ outcome: Promise<GraphOutcome> }>;

/** What solve, submit and batch share: graphs are read one by one, worked on side by side, and reported in their order. */
export class Run {
  hasUnwrittenAnswers = false;
  private readonly backlog = new Gate(BACKLOG);
  private reported: Promise<void> = Promise.resolve();
  private outcomes = 0;
  private isComplete = true;

  private constructor(
    readonly flags: SolveFlags & OutputFlags,
    readonly files: InputFile[],
    readonly outputs: Outputs,
    private readonly readOptions: ReadOptions,
    private readonly reporter: Reporter,
  ) {}

  /** Finds wrong usage before anything is read, started or connected to. */
  static async prepare(
    args: string[],
    flags: SolveFlags & ReadFlags & OutputFlags,
    { table = false } = {},
  ): Promise<Run> {
    const readOptions = readOptionsOf(flags);
    refuseTraceWithoutPaper(flags);
    const outputs = new Outputs(flags);
    const companions = companionPaths(flags);
    refuseTwoReaders([...args, ...companions]);
    const files = listInputFiles(args, {
      anyExtension: flags.format !== undefined,
      except: [...outputs.places, ...companions],
    });
    if (files.length > 1 && outputs.fitsOneGraphOnly) throw outputs.tooManyGraphs();
    const pathsOf = (path: string): string[] =>
      path.includes(NAME) ? files.map(({ stem }) => path.replaceAll(NAME, () => stem)) : [path];
    await outputs.check([...files.map(({ path }) => path), ...companions.flatMap(pathsOf)]);
    // A file that is missing would fail each graph in turn.
    const readWithGraph = [flags.nodes, ...(flags.join ?? [])];
    for (const path of companions) if (!path.includes(NAME) && !readWithGraph.includes(path)) await companionAt(path);
    return new Run(
      flags,
      files,
      outputs,
      readOptions,
      new Reporter(flags, { table, aside: outputs.takesStandardOutput }),
    );
  }

  /** Returns the exit status. Throws the reason for `stopping` if that left a graph without its outcome. */
  async forEachGraph(start: Start): Promise<number> {
    const progress = new Progress(this.files.length);
    const take: Take = async (graph) => {
      const leave = await this.backlog.enter();
      stopping.throwIfAborted();
      progress.started++;
      const { outcome } = await this.begin(graph, start, progress);
      this.reportInTurn(graph.name, outcome, progress, leave);
    };
    try {
      if (this.outputs.fitsOneGraphOnly) await this.readOnlyOne(progress, take);
      else await readInputGraphs(this.files, this.readOptions, progress, take);
    } catch (error) {
      stop(error);
      this.isComplete = false;
    }
    await this.reported;
    progress.close();
    if (!this.isComplete) {
      if (stopping.reason instanceof Interruption && stopping.reason.signal !== 'SIGPIPE')
        tell(`Interrupted, with ${counted(this.outcomes, 'graph')} done.`);
      stopping.throwIfAborted();
    }
    await this.reporter.finish();
    return this.reporter.status;
  }

  /** Nothing is solved until the file is known to hold no second graph. */
  private async readOnlyOne(progress: Progress, take: Take): Promise<void> {
    const found: (InputGraph | Failure)[] = [];
    await readInputGraphs(this.files, this.readOptions, progress, async (graph) => {
      if (found.push(graph) === 1) return;
      stop('error' in graph ? graph.error : this.outputs.tooManyGraphs());
      stopping.throwIfAborted();
    });
    for (const graph of found.splice(0)) await take(graph);
  }

  private async begin(graph: InputGraph | Failure, start: Start, progress: Progress): ReturnType<Start> {
    if ('error' in graph) return { outcome: Promise.resolve(graph) };
    try {
      const planned = await this.outputs.plan(graph);
      const attached = await readAttached(graph.network, graph.stem, this.flags, this.readOptions);
      return await start({ ...graph, attached }, planned, progress);
    } catch (error) {
      return { outcome: Promise.reject(error as Error) };
    }
  }

  /** Takes the name alone, so that a graph's memory is free while its outcome waits. */
  private reportInTurn(name: string, pending: Promise<GraphOutcome>, progress: Progress, leave: () => void): void {
    const settled = pending.catch((error: unknown) => this.failure(name, error)).finally(() => progress.finished++);
    this.reported = this.reported.then(async () => {
      const outcome = await settled;
      if (outcome !== undefined) {
        this.outcomes++;
        await this.reporter.report(outcome);
      }
      leave();
    });
  }

  /** Nothing, if the fault is not this graph's own. */
  private failure(name: string, cause: unknown): Failure | undefined {
    const error = asBiconnectError(cause);
    this.hasUnwrittenAnswers ||= error.code === 'unwritable-output';
    if (error.code.startsWith('redis-')) stop(error);
    if (!stopping.aborted) return { name, error };
    this.isComplete = false;
    return cause === stopping.reason || /^(redis-|internal$|cancelled$)/.test(error.code) ? undefined : { name, error };
  }
}
