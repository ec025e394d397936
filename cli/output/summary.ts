// A result in plain words.
import { counted, duration, grouped, percentAtMost } from '../terminal/numbers';
import type { Result, StopReason } from '../../core/result';

const STOPS: Record<StopReason, string> = {
  optimal: '',
  gap: 'Stopped at the gap that was asked for.',
  'time-limit': 'Stopped at the time limit; a longer --time-limit may narrow the gap.',
  rounds: 'Stopped when the --rounds were used up.',
  until: 'Stopped after the stage that --until names.',
  cancelled: 'Cancelled; this is the best answer until then.',
  running: 'Not finished yet; this is the best answer so far.',
};

export function summaryLines(result: Result, written: string[]): string[] {
  const { name, input, kept, seconds } = result;
  const verdict = result.optimal ? 'proven optimal' : `within ${percentAtMost(result.gap)} of optimal`;
  const details = [
    ...shapeLines(input),
    ...(input.edges > 0 ? boundLines(result) : []),
    result.optimal ? '' : STOPS[result.stoppedBy],
    written.length > 0 ? `Wrote ${written.join(', ')}` : '',
  ];
  return [
    `${name}: kept ${grouped(kept)} of ${counted(input.edges, 'edge')}, ${verdict} (${duration(seconds.total)})`,
    ...details.filter(Boolean).map((line) => `  ${line}`),
  ];
}

function shapeLines({ vertices, edges, twoConnected, blocks, bridges, cutVertices, components }: Result['input']): string[] {
  const size = counted(vertices, 'vertex', 'vertices');
  if (twoConnected) return [`${size}; whichever one fails, the kept edges connect the rest.`];
  if (edges === 0) return [`${size} and nothing to keep or drop.`];
  const parts = [
    components > 1 && `${grouped(components)} unconnected parts`,
    counted(blocks, 'block'),
    cutVertices > 0 && counted(cutVertices, 'cut vertex', 'cut vertices'),
    bridges > 0 && `${counted(bridges, 'bridge')} (always kept)`,
  ];
  return [
    `${size}, not 2-connected: ${parts.filter(Boolean).join(', ')}.`,
    'Solved block by block: it survives each failure that the input survives.',
  ];
}

function boundLines({ kept, lowerBound, certifiedBound, paper }: Result): string[] {
  const proof = certifiedBound === lowerBound ? 'a certificate proves it' : `a certificate proves ${grouped(certifiedBound)}, an exact search the rest`;
  return [
    `No answer has fewer than ${grouped(lowerBound)}; ${proof}.`,
    paper!.kept > kept ? `The 10/7 algorithm kept ${grouped(paper!.kept)}, and the search saved ${grouped(paper!.kept - kept)} more.` : '',
  ];
}
