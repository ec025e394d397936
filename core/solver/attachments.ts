import { shown } from '../base/wording';
import { IntList } from '../graph/int-list';
import { joinEnds } from '../graph/repeats';
import { type Design, designOf, DROPPED } from '../network/design';
import { verticesNamed } from '../network/names';
import type { Network, TextColumn } from '../network/network';
import { isNetwork, linkOfRow, rowCount, rowEnds } from '../network/rows';
import type { Attachments } from '../problem/goal/goal';
import { attachmentsOfGoal, type GoalOptions } from '../problem/goal/options';
import type { CertifiedBudget } from '../proofs/witness/budget';
import { packLists } from '../proofs/witness/pack-lists';
import { encodeProof } from '../proofs/witness/packed';
import { readWitness } from '../proofs/witness/spell-witness';
import type { CertifiedWitness } from '../proofs/witness/witness-format';
import { refusal } from './start-from';

/** A solution or a verdict of the same network. */
interface Answer {
  readonly keptEdges: Uint8Array;
  readonly design?: Design;
  readonly proof?: Int32Array;
}

/** As much of a certificate as names its answer. */
interface CertifiedAnswer {
  readonly ids: string[];
  readonly bridges: number[];
  readonly links?: number[];
  readonly budget?: CertifiedBudget;
  readonly blocks: { readonly vertices: number[]; readonly ears?: number[][]; readonly witness?: CertifiedWitness }[];
}

/** An earlier answer: a solution, a verdict, a certificate, or the network that an answer file holds. */
export type StartFrom = Answer | CertifiedAnswer | Network;

/** Those of the library's options that are data and not settings. */
export function attachmentsOf(network: Network, options: GoalOptions & { startFrom?: StartFrom }): Attachments {
  const { startFrom } = options;
  return { ...attachmentsOfGoal(options), ...(startFrom !== undefined && startOf(network, startFrom)) };
}

function startOf(network: Network, from: StartFrom): Pick<Attachments, 'startPairs' | 'startProof'> {
  if (isNetwork(from)) return { startPairs: renumber(network, from.ids, pairsInFile(from)) };
  if (ArrayBuffer.isView((from as Answer | null)?.keptEdges)) {
    const { proof } = from as Answer;
    return { startPairs: pairsOfAnswer(network, from as Answer), ...(proof && { startProof: proof }) };
  }
  const { ids } = Object(from) as CertifiedAnswer;
  if (!Array.isArray(ids)) throw refusal(network, 'it is no solution, verdict, certificate or network');
  const names = { length: ids.length, get: (v: number) => String(ids[v]) };
  const startPairs = renumber(network, names, pairsInCertificate(network, from as CertifiedAnswer));
  return { startPairs, startProof: witnessesOf(network, from as CertifiedAnswer) };
}

/** Whether they prove anything is checked when the search takes them over. */
function witnessesOf(network: Network, { blocks, budget }: CertifiedAnswer): Int32Array {
  try {
    const deletions = new Int32Array(0);
    const proofs = blocks.map(({ witness }) => witness && { deletions, witness: readWitness(witness) });
    return encodeProof({ vertices: packLists(blocks.map(() => [])), proofs, budget });
  } catch {
    throw refusal(network, 'the certificate is damaged');
  }
}

function pairsOfAnswer(network: Network, answer: Answer): Int32Array {
  const { fates, newEnds } = designOf(network, answer);
  const ends = joinEnds(rowEnds(network), newEnds);
  const fits = 2 * answer.keptEdges.length === network.graph.ends.length && 2 * fates.length === ends.length;
  if (!fits || newEnds.some((v) => v >= network.graph.vertexCount)) throw refusal(network, "it is another network's");
  return ends.filter((_, i) => fates[i >> 1] !== DROPPED && linkOfRow(network, i >> 1) === i >> 1);
}

/** A plan that we wrote lists dropped links too, with their fate. */
function pairsInFile(file: Network): Int32Array {
  const fate = file.edgeAttributes.findLast(({ name }) => name === 'fate');
  const isIn = new Uint8Array(rowCount(file)).map((_, row) =>
    Number(linkOfRow(file, row) === row && fate?.get(row) !== 'dropped'),
  );
  return rowEnds(file).filter((_, i) => isIn[i >> 1] === 1);
}

function pairsInCertificate(network: Network, { ids, bridges, links, blocks }: CertifiedAnswer): Int32Array {
  const pairs = new IntList();
  const listOf = <T>(value: T[]): T[] => {
    if (!Array.isArray(value)) throw refusal(network, 'the certificate is damaged');
    return value;
  };
  const push = (v: number): void => {
    if (!Number.isInteger(v) || v < 0 || v >= ids.length) throw refusal(network, 'the certificate is damaged');
    pairs.push(v);
  };
  if (listOf(bridges).length % 2 !== 0) throw refusal(network, 'the certificate is damaged');
  // A bridge is listed once, and stands for two links where it needs them.
  for (const v of bridges.concat(bridges)) push(v);
  if (links !== undefined && listOf(links).length % 3 !== 0) throw refusal(network, 'the certificate is damaged');
  links?.forEach((v, i) => i % 3 < 2 && push(v));
  for (const block of links === undefined ? listOf(blocks) : []) {
    const vertices = listOf(block?.vertices);
    for (const ear of listOf(block.ears!)) {
      for (let i = 1; i < listOf(ear).length; i++) {
        push(vertices[ear[i - 1]]);
        push(vertices[ear[i]]);
      }
    }
  }
  return pairs.toArray();
}

function renumber(network: Network, names: TextColumn, pairs: Int32Array): Int32Array {
  const vertexOf = verticesNamed(network, names);
  return pairs.map((v) => {
    if (vertexOf[v] < 0)
      throw refusal(network, `it has the node ${shown(names.get(v))}, and the input has none of that name`);
    return vertexOf[v];
  });
}
