// A job does not know where its graph came from, so `result` has to recognise its input among the files that it would replace.
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { BiconnectError } from '../../core/errors';
import type { Network } from '../../core/network/network';
import { readGraph } from '../../core/formats/read';
import { isLinkList } from '../../core/output/kinds';
import type { Result } from '../../core/result';
import type { Target } from '../output/targets';

export async function spareInput(planned: Target[], network: Network, { kept, input }: Result): Promise<void> {
  for (const { kind, path } of planned) {
    // Then no edge is lost, and an earlier answer looks just like the input.
    if (path === '-' || input.edges === 0 || (kind === 'answer' && kept === input.edges)) continue;
    const hasItsName = basename(path) === basename(network.name.replace(/#\d+$/, ''));
    if ((hasItsName || isLinkList(kind)) && (await mayBeInput(path, network, hasItsName))) {
      throw new BiconnectError('unwritable-output', `${path}: cannot be written: it would replace the job's input, as far as can be told. Choose another name.`);
    }
  }
}

/** A copy under another name joins the same job. A file that cannot be read here may have been read with options. */
async function mayBeInput(path: string, { graph: { ends }, endColumns }: Network, hasItsName: boolean): Promise<boolean> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  const read = (columns?: string[]): Promise<Network | undefined> => readGraph(path, { columns }).catch(() => undefined);
  const found = (endColumns && (await read(endColumns.map(({ name }) => name)))) ?? (await read());
  if (found === undefined) return hasItsName;
  return found.graph.ends.length === ends.length && (hasItsName || found.graph.ends.every((end, i) => end === ends[i]));
}
