import { BiconnectError } from '../core/base/errors';
import type { Network } from '../core/network/network';
import { isNetwork } from '../core/network/rows';
import { resolveOptions, withOptionWarnings } from '../core/solver/options';
import { attachmentsOf } from '../core/solver/attachments';
import { encodeInput } from '../core/problem/input';
import { isPointSet } from '../core/network/geo/metric';
import { poseProblem } from '../core/problem/pose';
import { Chunked } from '../queue/chunks';
import { type JobData, jobDataOf, jobIdOf } from '../queue/job-data';
import { JOB_OPTIONS } from '../queue/options';
import type { SubmitOptions } from './types';

const OWN_OPTIONS = [...Object.keys(JOB_OPTIONS), 'signal'];

export interface PreparedJob {
  id: string;
  data: JobData;
  input: Chunked;
}

/** What is stored of a job. Throws what the worker would, such as for a bad cost, while the user is there. */
export function prepareJob(network: Network, options: SubmitOptions): PreparedJob {
  if (!isNetwork(network)) {
    throw new BiconnectError('invalid-option', 'submit takes a network: make one with readGraph or networkFromEdges.');
  }
  const settings = resolveOptions(options);
  const attachments = attachmentsOf(network, options);
  const { vertexCount: vertices, ends } = network.graph;
  const sizes = { vertices, edges: ends.length / 2, bytes: 0, checksum: 0 };
  const hasAttachments = Object.keys(attachments).length > 0 || isPointSet(network);
  const data = jobDataOf(network.name, settings, sizes, hasAttachments);
  if (data.version > 1) {
    const { graph, links } = poseProblem(network, settings, attachments);
    data.graph.choices = Math.max(graph.ends.length, links.ends.length) / 2;
  }
  // The name stays out of the stored graph, so that a copy of a file is the same job.
  const nameless = { ...withOptionWarnings(network, options, OWN_OPTIONS), name: '' };
  const input = new Chunked('graph', encodeInput(nameless, attachments));
  Object.assign(data.graph, { bytes: input.whole.length, checksum: input.checksum });
  return { id: jobIdOf(input.whole, settings), data, input };
}
