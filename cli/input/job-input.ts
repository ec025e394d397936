// A job does not know where its graph came from, so `result` has to recognise its input among the files that it would replace.
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { BiconnectError } from '../../core/base/errors';
import { readGraph } from '../../core/formats/reading/read';
import type { Network } from '../../core/network/network';
import { rowCount } from '../../core/network/rows';
import { isLinkList } from '../../core/output/kinds';
import type { Result } from '../../core/problem/result';
import type { Target } from '../output/targets';

export async function spareInput(
  planned: Target[],
  network: Network,
  result: Result,
  candidates?: Network,
): Promise<void> {
  // Then no link is lost, and an earlier answer looks just like the input.
  const isUnchanged = result.kept === rowCount(network);
  for (const { kind, path } of planned.filter((target) => target.path !== '-')) {
    const hasItsName = basename(path) === basename(network.name.replace(/#\d+$/, ''));
    const isAtRisk = (hasItsName || isLinkList(kind)) && !(kind === 'answer' && isUnchanged) && network.ids.length > 0;
    const isInput = isAtRisk && (await mayBe(network, path, hasItsName));
    if (isInput || (candidates && isLinkList(kind) && (await mayBe(candidates, path, false)))) {
      const why = `it would replace the job's ${isInput ? 'input' : 'candidates'}, as far as can be told`;
      throw new BiconnectError('unwritable-output', `${path}: cannot be written: ${why}. Choose another name.`);
    }
  }
}

/** A copy under another name joins the same job. A file that cannot be read here may have been read with options. */
async function mayBe(network: Network, path: string, hasItsName: boolean): Promise<boolean> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  const {
    graph: { ends },
    endColumns,
  } = network;
  const read = (columns?: string[]): Promise<Network | undefined> =>
    readGraph(path, { columns }).catch(() => undefined);
  const found = (endColumns && (await read(endColumns.map(({ name }) => name)))) ?? (await read());
  if (found === undefined) return hasItsName;
  const [hasFates, hadFates] = [found, network].map(({ edgeAttributes }) =>
    edgeAttributes.some(({ name }) => name === 'fate'),
  );
  if (rowCount(found) !== rowCount(network) || hasFates !== hadFates) return false;
  return hasItsName || (ends.length > 0 && found.graph.ends.every((end, i) => end === ends[i]));
}
