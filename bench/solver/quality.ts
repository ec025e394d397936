import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { duration, grouped } from '../../core/output/words/numbers';
import { printTable } from '../harness';
import { type Contest, type Entry, METHODS, type MethodName, runContest } from './contest';
import { gapPlot } from './gap-plot';
import { samples } from './samples';

/** A subfolder with more graphs than this is one row of the table. */
const LARGEST_LISTED_GROUP = 12;
const PLOTTED_GRAPHS = 9;
/** A lead in time that is smaller than this is within the noise. */
const NOTICEABLE_SECONDS = 0.1;

/** Every method side by side on every graph, each on one thread with the same time limit. */
export async function benchQuality(folder: string | undefined, timeLimit: number, plotPath: string): Promise<void> {
  const groups = new Map<string, Contest[]>();
  for await (const sample of samples(folder)) {
    groups.set(sample.group, [...(groups.get(sample.group) ?? []), await runContest(sample, timeLimit)]);
  }
  const rows = [...groups].flatMap(([group, contests]) =>
    contests.length > LARGEST_LISTED_GROUP
      ? [row(`${group}/ (${contests.length} graphs)`, contests)]
      : contests.map((contest) => row(contest.name, [contest])),
  );
  printTable(
    `Edges above the best known bound, and time (limit ${timeLimit} s; ✓ proven optimal)`,
    ['graph', 'vertices', ...METHODS],
    rows,
  );

  const losses = [...groups.values()].flat().flatMap(lossesOn);
  printTable(
    'Where another method wins',
    ['graph', 'method', 'its result', 'biconnect'],
    losses.length > 0 ? losses : [['none', '', '', '']],
  );

  const largest = [...groups.values()].map((contests) =>
    contests.reduce((most, other) => (other.vertices > most.vertices ? other : most)),
  );
  await writeFile(plotPath, gapPlot(largest.sort((a, b) => a.vertices - b.vertices).slice(-PLOTTED_GRAPHS), timeLimit));
  console.log(`\nGap against time: ${resolve(plotPath)}`);
}

function row(title: string, contests: Contest[]): string[] {
  const most = grouped(Math.max(...contests.map(({ vertices }) => vertices)));
  return [title, contests.length > 1 ? `≤ ${most}` : most, ...METHODS.map((method) => cell(method, contests))];
}

/** For several graphs, the means over those that the method answered. */
function cell(method: MethodName, contests: Contest[]): string {
  const answered = contests.filter(({ entries }) => entries[method].kept !== undefined);
  if (answered.length === 0) return 'no answer';
  const mean = (value: (entry: Entry, bound: number) => number): number =>
    answered.reduce((sum, { entries, bound }) => sum + value(entries[method], bound), 0) / answered.length;
  const excess = 100 * mean(({ kept = 0 }, bound) => (kept === bound ? 0 : kept / bound - 1));
  const proven = answered.filter(({ entries }) => entries[method].proven).length;
  const quality = proven === contests.length ? '✓' : `${Number(excess.toPrecision(2))}\u00a0%`;
  const missing = contests.length - answered.length;
  const notes = [proven > 0 && proven < contests.length && `${proven} ✓`, missing > 0 && `${missing} unanswered`];
  return [`${quality} ${duration(mean(({ seconds }) => seconds))}`, ...notes.filter(Boolean)].join('; ');
}

function lossesOn({ name, entries }: Contest): string[][] {
  const ours = entries.biconnect;
  const describe = ({ kept = 0, seconds, proven }: Entry): string =>
    `${grouped(kept)}${proven ? ' ✓' : ''} in ${duration(seconds)}`;
  const wins = ({ kept = Infinity, seconds, proven }: Entry): boolean =>
    kept < (ours.kept ?? Infinity) ||
    (proven === true && (!ours.proven || seconds + NOTICEABLE_SECONDS < ours.seconds));
  return METHODS.filter((method) => wins(entries[method])).map((method) => [
    name,
    method,
    describe(entries[method]),
    describe(ours),
  ]);
}
