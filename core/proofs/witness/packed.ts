import { BiconnectError } from '../../base/errors';
import { IntList, listCount, type PackedLists } from '../../graph/int-list';
import type { ReadWith } from '../../network/network';
import type { Goal } from '../../problem/goal/goal';
import type { CertifiedBudget } from './budget';
import { convert } from './refutation';
import { convertSites, type SiteWitness } from './sites';
import type { BlockProof, RowWitness, Weights, Witness } from './witness';

/*
 * A proof is one run of integers. An array is its length and then its entries, and lists are two arrays.
 *
 *   proof   version, the statement (JSON in UTF-8, as an array), each block's vertices (lists), then a record for each block that has something to prove
 *   record  block, deletions, NO_WITNESS  |  EAR_WITNESS, ears  |  ROW_WITNESS, rows  |  WIDE_ROW_WITNESS, rows
 *           |  CLAUSE_WITNESS, edges, cuts, clauses, hints  |  SWEEP_WITNESS, edges, states, tables
 *           |  SITE_WITNESS, the witness as JSON with 0 for each list, then those lists in turn
 *   budget  in place of the records: BUDGET, and what the certificate says of it as JSON
 *   rows    denominator, vertexWeights, then nested, cuts and splits: each 0, or 1 and its fields
 *
 * Wide rows go on with parity, trees and narrowings, and each of their weights takes two integers. Versions 1 and 2 have no
 * statement.
 */
const VERSION = 3;
const NO_WITNESS = 0;
const EAR_WITNESS = 1;
const ROW_WITNESS = 2;
const WIDE_ROW_WITNESS = 3;
const CLAUSE_WITNESS = 4;
const SWEEP_WITNESS = 5;
const SITE_WITNESS = 6;
const BUDGET = -1;
const HIGH = 2 ** 31;
const SPACE = 32;

export interface DecodedProof {
  /** Each block's vertices. A vertex's place in the list is the number that the block's proof uses. */
  readonly vertices: PackedLists;
  readonly proofs: (BlockProof | undefined)[];
  readonly statement?: Statement;
  readonly budget?: CertifiedBudget;
}

/** Which problem a proof is for. */
export interface Statement {
  readonly options: Goal;
  /** Its blocks are those of a requirement with roles, each with its top first. */
  readonly hasSites?: true;
  /** The name of the file of candidates, and how it was read. */
  readonly candidates?: { readonly name: string; readonly reading: ReadWith };
}

/** Packs the proofs, one for each block. A block without one has no deletions, and its size as its bound. */
export function encodeProof({ vertices, proofs, statement, budget }: DecodedProof): Int32Array {
  const writer = new Writer();
  writer.integer(VERSION).json(statement).lists(vertices);
  if (budget !== undefined) writer.integer(BUDGET).json(budget);
  proofs.forEach((proof, block) => {
    if (proof === undefined) return;
    writer.integer(block).array(proof.deletions);
    if (proof.witness === undefined) writer.integer(NO_WITNESS);
    else if (proof.witness.kind === 'ears') writer.integer(EAR_WITNESS).lists(proof.witness.ears);
    else if (proof.witness.kind === 'sites') writeSites(writer.integer(SITE_WITNESS), proof.witness);
    else if (proof.witness.kind !== 'rows') {
      writer.integer(proof.witness.kind === 'sweep' ? SWEEP_WITNESS : CLAUSE_WITNESS);
      convert(
        proof.witness,
        (list) => writer.array(list),
        (lists) => writer.lists(lists),
      );
    } else {
      writer.wide = isWide(proof.witness);
      writeRows(writer.integer(writer.wide ? WIDE_ROW_WITNESS : ROW_WITNESS), proof.witness);
    }
  });
  return writer.output.toArray();
}

/** Most arrays that come back are views of `proof`. */
export function decodeProof(proof: Int32Array): DecodedProof {
  const reader = new Reader(proof);
  const version = reader.integer();
  if (version < 1 || version > VERSION) {
    const message = `the answer's proof has version ${version}, which this biconnect cannot read. Upgrade it.`;
    throw new BiconnectError('unsupported-version', message);
  }
  const statement = version < 3 ? undefined : (reader.json() as Statement | undefined);
  const vertices = reader.lists();
  const proofs = new Array<BlockProof | undefined>(listCount(vertices)).fill(undefined);
  while (!reader.atEnd()) {
    const block = reader.integer();
    if (block === BUDGET) return { vertices, proofs, statement, budget: reader.json() as CertifiedBudget };
    if (block < 0 || block >= proofs.length) throw damaged();
    const deletions = reader.array();
    const witness = readWitness(reader);
    proofs[block] = witness === undefined ? { deletions } : { deletions, witness };
  }
  return { vertices, proofs, statement };
}

function isWide({ denominator, vertexWeights, nested, cuts, splits, parity, trees, narrowings }: RowWitness): boolean {
  if ((parity ?? trees ?? narrowings) !== undefined) return true;
  const weights = [vertexWeights, nested?.weights, cuts?.weights, splits?.weights];
  return denominator >= HIGH || weights.some((list) => list?.some((weight) => weight >= HIGH));
}

function writeRows(writer: Writer, rows: RowWitness): void {
  const { denominator, vertexWeights, nested, cuts, splits, parity, trees = [], narrowings = [] } = rows;
  writer.weight(denominator).weights(vertexWeights);
  if (writer.has(nested)) writer.array(nested.setOfVertex).array(nested.parent).weights(nested.weights);
  if (writer.has(cuts)) writer.lists(cuts.sets).weights(cuts.weights);
  if (writer.has(splits)) {
    writer.array(splits.centres).array(splits.firstSet).lists(splits.sets).weights(splits.weights);
  }
  if (!writer.wide) return;
  if (writer.has(parity)) writer.lists(parity.rows).lists(parity.capped).weights(parity.weights);
  writer.integer(trees.length);
  for (const { edges, coefficients, nodes, leaves } of trees) {
    writer.array(edges).weights(coefficients).array(nodes).lists(leaves.rows).weights(leaves.weights);
  }
  writer.integer(narrowings.length);
  for (const { target, edges, witness } of narrowings) writeRows(writer.weight(target).array(edges), witness);
}

function writeSites(writer: Writer, witness: SiteWitness): void {
  writer.wide = true;
  writer.json(
    convertSites(
      witness,
      () => 0,
      () => 0,
    ),
  );
  convertSites(
    witness,
    (list) => writer.array(list),
    (list) => writer.weights(list),
  );
}

function readSites(reader: Reader): SiteWitness {
  const outline = reader.json() as SiteWitness<0, 0>;
  try {
    return convertSites(
      outline,
      () => reader.array(),
      () => reader.wideWeights(),
    );
  } catch {
    throw damaged();
  }
}

function readWitness(reader: Reader): Witness | undefined {
  const kind = reader.integer();
  if (kind === NO_WITNESS) return undefined;
  if (kind === EAR_WITNESS) return { kind: 'ears', ears: reader.lists() };
  if (kind === SITE_WITNESS) return readSites(reader);
  if (kind === SWEEP_WITNESS) {
    return { kind: 'sweep', edges: reader.array(), states: reader.lists(), tables: reader.lists() };
  }
  if (kind === CLAUSE_WITNESS) {
    return {
      kind: 'clauses',
      edges: reader.array(),
      cuts: reader.lists(),
      clauses: reader.lists(),
      hints: reader.lists(),
    };
  }
  if (kind !== ROW_WITNESS && kind !== WIDE_ROW_WITNESS) throw damaged();
  reader.wide = kind === WIDE_ROW_WITNESS;
  return readRows(reader);
}

function readRows(from: Reader, isInner: boolean = false): RowWitness {
  const rows: RowWitness = {
    kind: 'rows',
    denominator: from.weight(),
    vertexWeights: from.weights(),
    ...(from.has() && { nested: { setOfVertex: from.array(), parent: from.array(), weights: from.weights() } }),
    ...(from.has() && { cuts: { sets: from.lists(), weights: from.weights() } }),
    ...(from.has() && {
      splits: { centres: from.array(), firstSet: from.array(), sets: from.lists(), weights: from.weights() },
    }),
  };
  if (!from.wide) return rows;
  const parity = from.has() && { rows: from.lists(), capped: from.lists(), weights: from.weights() };
  const trees = from.several(() => ({
    edges: from.array(),
    coefficients: from.wideWeights(),
    nodes: from.array(),
    leaves: { rows: from.lists(), weights: from.wideWeights() },
  }));
  const narrowings = from.several(() => {
    if (isInner) throw damaged();
    return { target: from.weight(), edges: from.array(), witness: readRows(from, true) };
  });
  return {
    ...rows,
    ...(parity && { parity }),
    ...(trees.length > 0 && { trees }),
    ...(narrowings.length > 0 && { narrowings }),
  };
}

function damaged(): BiconnectError {
  return new BiconnectError('corrupt-payload', "the answer's proof is damaged. Solve the graph again.");
}

class Writer {
  readonly output = new IntList();
  wide = false;

  has<Part>(part: Part | undefined): part is Part {
    this.integer(part === undefined ? 0 : 1);
    return part !== undefined;
  }

  weight(value: number): this {
    const high = Math.floor(value / HIGH);
    return this.wide ? this.integer(high).integer(value - high * HIGH) : this.integer(value);
  }

  weights(values: Weights): this {
    if (!this.wide) return this.array(values);
    this.integer(2 * values.length);
    for (let i = 0; i < values.length; i++) this.weight(values[i]);
    return this;
  }

  integer(value: number): this {
    this.output.push(value);
    return this;
  }

  array(values: ArrayLike<number>): this {
    this.output.push(values.length);
    this.output.append(values);
    return this;
  }

  json(value: unknown): this {
    const text = Buffer.from(JSON.stringify(value ?? null));
    const padded = new Uint8Array(4 * Math.ceil(text.length / 4)).fill(SPACE);
    padded.set(text);
    return this.array(new Int32Array(padded.buffer));
  }

  lists({ starts, items }: PackedLists): this {
    return this.array(starts).array(items);
  }
}

class Reader {
  wide = false;
  private at = 0;

  constructor(private readonly input: Int32Array) {}

  has(): boolean {
    return this.integer() !== 0;
  }

  weight(): number {
    return this.wide ? this.integer() * HIGH + this.integer() : this.integer();
  }

  weights(): Weights {
    return this.wide ? this.wideWeights() : this.array();
  }

  several<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.integer(); left > 0; left--) items.push(read());
    return items;
  }

  wideWeights(): Float64Array {
    const halves = this.array();
    return new Float64Array(halves.length >> 1).map((_, i) => halves[2 * i] * HIGH + halves[2 * i + 1]);
  }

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

  json(): unknown {
    const text = Buffer.from(this.array().slice().buffer).toString();
    try {
      return JSON.parse(text) ?? undefined;
    } catch {
      throw damaged();
    }
  }

  lists(): PackedLists {
    const starts = this.array();
    const items = this.array();
    if (starts[0] !== 0 || starts[starts.length - 1] > items.length) throw damaged();
    return { starts, items };
  }
}
