import { asBiconnectError, type ErrorCode } from '../../core/base/errors';
import { decodeNetwork } from '../../core/network/codec';
import { renderReport, renderSvg, RunHistory } from '../../core/output/report';
import type { Solution } from '../../core/problem/result';

export interface DrawingTask {
  network: Uint8Array;
  candidates: Uint8Array | undefined;
  solution: Solution;
  /** Given for a report, and missing for the drawing alone. */
  history: RunHistory | undefined;
}

/** Errors cross as plain data, since cloning drops their class and code. */
export type DrawingReply = string | { code: ErrorCode; message: string };

export default async function render({ network, candidates, solution, history }: DrawingTask): Promise<DrawingReply> {
  try {
    const options = { candidates: candidates && decodeNetwork(candidates) };
    if (history === undefined) return await renderSvg(decodeNetwork(network), solution, options);
    return await renderReport(decodeNetwork(network), solution, Object.assign(new RunHistory(), history), options);
  } catch (cause) {
    const { code, message } = asBiconnectError(cause);
    return { code, message };
  }
}
