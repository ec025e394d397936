import { asBiconnectError } from '../../core/base/errors';
import { decodeNetwork } from '../../core/network/codec';
import { renderReport, renderSvg, RunHistory } from '../../core/output/report';
import type { Solution } from '../../core/problem/result';
import { failureOf, type JobFailure } from '../../queue/failure';

export interface DrawingTask {
  network: Uint8Array;
  candidates: Uint8Array | undefined;
  solution: Solution;
  /** Given for a report, and missing for the drawing alone. */
  history: RunHistory | undefined;
}

export type DrawingReply = string | JobFailure;

export default async function render({ network, candidates, solution, history }: DrawingTask): Promise<DrawingReply> {
  try {
    const options = { candidates: candidates && decodeNetwork(candidates) };
    if (history === undefined) return await renderSvg(decodeNetwork(network), solution, options);
    return await renderReport(decodeNetwork(network), solution, Object.assign(new RunHistory(), history), options);
  } catch (cause) {
    return failureOf(asBiconnectError(cause));
  }
}
