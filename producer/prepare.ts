import { createHash } from 'node:crypto';
import { BiconnectError } from '../core/base/errors';
import { isPointSet } from '../core/network/geo/metric';
import type { Network } from '../core/network/network';
import { isNetwork } from '../core/network/rows';
import type { Attachments } from '../core/problem/goal/goal';
import { encodeInput } from '../core/problem/input';
import { poseProblem } from '../core/problem/pose';
import { attachmentsOf } from '../core/solver/attachments';
import { resolveOptions, SEARCH_OPTIONS, type Settings, withOptionWarnings } from '../core/solver/options';
import { answerFromPairs } from '../core/solver/start-from';
import { Chunked } from '../queue/chunks';
import { JOB_DATA_VERSION, type JobData } from '../queue/job';
import { jobIdOf } from '../queue/job-data';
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
  const edges = ends.length / 2;
  // The name stays out of the stored graph, so that a copy of a file is the same job.
  const nameless = { ...withOptionWarnings(network, options, OWN_OPTIONS), name: '' };
  const input = new Chunked('graph', encodeInput(nameless, attachments));
  const graph: JobData['graph'] = {
    vertices,
    edges,
    bytes: input.whole.length,
    checksum: input.checksum,
    choices: countChoices(network, settings, attachments),
    shape: createHash('sha256').update(ends).digest('hex').slice(0, 12),
    hasCandidates: attachments.candidates !== undefined,
  };
  const data = { version: JOB_DATA_VERSION, name: network.name, settings, graph } as const;
  return { id: jobIdOf(input.whole, settings), data, input };
}

/** Posing the problem checks its options against the network. The paper's problem has none, and gives undefined. */
function countChoices(network: Network, settings: Settings, attachments: Attachments): number | undefined {
  const { survive, ...others } = settings;
  const hasGoal = survive === 'links' || Object.keys(others).some((name) => !(name in SEARCH_OPTIONS));
  if (!hasGoal && Object.keys(attachments).length === 0 && !isPointSet(network) && !network.defaults && !network.extras)
    return undefined;
  const problem = poseProblem(network, settings, attachments);
  if (attachments.startPairs !== undefined) answerFromPairs(problem, attachments.startPairs);
  const { graph, links } = problem;
  return Math.max(graph.ends.length, links.ends.length) / 2;
}
