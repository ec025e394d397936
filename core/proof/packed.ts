import { BiconnectError } from '../errors';
import type { Blocks } from '../graph/blocks';
import { IntList, listCount, type PackedLists } from '../graph/int-list';
import type { BlockProof, RowWitness, Witness } from './witness';

/*
 * A proof is one run of integers. An array is its length and then its entries, and lists are two arrays.
 *
 *   proof   PROOF_VERSION, each block's vertices (lists), then a record for each block that has something to prove
 *   record  block, deletions, NO_WITNESS  |  EAR_WITNESS, ears  |  ROW_WITNESS, rows
 *   rows    denominator, vertexWeights, then nested, cuts and splits: each 0, or 1 and its fields
 */
const PROOF_VERSION = 1;
const NO_WITNESS = 0;
const EAR_WITNESS = 1;
const ROW_WITNESS = 2;

export interface DecodedProof {
  /** Each block's vertices. A vertex's place in the list is the number that the block's proof uses. */
  readonly vertices: PackedLists;
  readonly proofs: (BlockProof | undefined)[];
}

/** Packs the proofs, one for each block. A block without one has no deletions, and its size as its bound. */
export function encodeProof(blocks: Pick<Blocks, 'vertices'>, proofs: readonly (BlockProof | undefined)[]): Int32Array {
  const writer = new Writer();
  writer.integer(PROOF_VERSION).lists(blocks.vertices);
  proofs.forEach((proof, block) => {
    if (proof === undefined) return;
    writer.integer(block).array(proof.deletions);
    if (proof.witness === undefined) writer.integer(NO_WITNESS);
    else if (proof.witness.kind === 'ears') writer.integer(EAR_WITNESS).lists(proof.witness.ears);
    else writeRows(writer.integer(ROW_WITNESS), proof.witness);
  });
  return writer.output.toArray();
}

/** The arrays that come back are views of `proof`. */
export function decodeProof(proof: Int32Array): DecodedProof {
  const reader = new Reader(proof);
  const version = reader.integer();
  if (version !== PROOF_VERSION) {
    throw new BiconnectError('unsupported-version', `the answer's proof has version ${version}, which this biconnect cannot read. Upgrade it.`);
  }
  const vertices = reader.lists();
  const proofs = new Array<BlockProof | undefined>(listCount(vertices)).fill(undefined);
  while (!reader.atEnd()) {
    const block = reader.integer();
    if (block < 0 || block >= proofs.length) throw damaged();
    const deletions = reader.array();
    const witness = readWitness(reader);
    proofs[block] = witness === undefined ? { deletions } : { deletions, witness };
  }
  return { vertices, proofs };
}

function writeRows(writer: Writer, { denominator, vertexWeights, nested, cuts, splits }: RowWitness): void {
  writer.integer(denominator).array(vertexWeights);
  writer.integer(nested ? 1 : 0);
  if (nested) writer.array(nested.setOfVertex).array(nested.parent).array(nested.weights);
  writer.integer(cuts ? 1 : 0);
  if (cuts) writer.lists(cuts.sets).array(cuts.weights);
  writer.integer(splits ? 1 : 0);
  if (splits) writer.array(splits.centres).array(splits.firstSet).lists(splits.sets).array(splits.weights);
}

function readWitness(reader: Reader): Witness | undefined {
  const kind = reader.integer();
  if (kind === NO_WITNESS) return undefined;
  if (kind === EAR_WITNESS) return { kind: 'ears', ears: reader.lists() };
  if (kind !== ROW_WITNESS) throw damaged();
  return {
    kind: 'rows',
    denominator: reader.integer(),
    vertexWeights: reader.array(),
    ...(reader.integer() ? { nested: { setOfVertex: reader.array(), parent: reader.array(), weights: reader.array() } } : {}),
    ...(reader.integer() ? { cuts: { sets: reader.lists(), weights: reader.array() } } : {}),
    ...(reader.integer() ? { splits: { centres: reader.array(), firstSet: reader.array(), sets: reader.lists(), weights: reader.array() } } : {}),
  };
}

function damaged(): BiconnectError {
  return new BiconnectError('corrupt-payload', "the answer's proof is damaged. Solve the graph again.");
}

class Writer {
  readonly output = new IntList();

  integer(value: number): this {
    this.output.push(value);
    return this;
  }

  array(values: ArrayLike<number>): this {
    this.output.push(values.length);
    this.output.append(values);
    return this;
  }

  lists({ starts, items }: PackedLists): this {
    return this.array(starts).array(items);
  }
}

class Reader {
  private at = 0;

  constructor(private readonly input: Int32Array) {}

  atEnd(): boolean {
    return this.at >= this.input.length;
  }

  integer(): number {
    if (this.atEnd()) throw damaged();
    return this.input[this.at++];
  }

  array(): Int32Array {
    const length = this.integer();
    if (length < 0 || this.at + length > this.input.length) throw damaged();
    return this.input.subarray(this.at, (this.at += length));
  }

  lists(): PackedLists {
    const starts = this.array();
    const items = this.array();
    if (starts[0] !== 0 || starts[starts.length - 1] > items.length) throw damaged();
    return { starts, items };
  }
}
