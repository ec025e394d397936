import { crc32 } from 'node:zlib';
import { BiconnectError } from '../base/errors';
import type { EdgeList } from '../graph/graph';
import { findSurplus } from '../graph/surplus';
import { packAttribute, PackedAttribute, rises, type ValueType } from './attributes';
import { isDialect, unusualIn, type Dialect } from './dialect';
import { CodedIds, CountingIds, IdTable } from './ids';
import type { Attribute, EndColumn, ExtraRows, Network, TextColumn } from './network';
import { linkOfRow, rowCount } from './rows';
import { asBuffer, ensure, joinParts, PartReader, type Part } from './stored-fields';
import { packTexts, type PackedTexts } from './texts';

/*
 * Numbers are 32-bit and little-endian; "ints" and "bytes" are a length and then the entries.
 *
 *   "BCNW", version, CRC-32 of all that follows, name (bytes)
 *   vertex count, flags (1: quoted ids, 2: end columns), ends (ints)
 *   the extra rows: ends, edge, sameAs, position (ints)
 *   ids: the first of a counting sequence, or -1 and then codes (ints) and texts
 *   vertex attributes, edge attributes: a count, then for each its name, type, owners (ints; none if every element has a value) and texts
 *   warnings (texts)
 *   with flag 2, for each of the two end columns: its name (bytes) and position
 *   the graph's attributes, the dialect (JSON, as bytes), the matrix (a length, then 64-bit floats)
 *   readWith and defaults (a JSON object of the two, as bytes)
 *
 * Version 2 lacks the last line, and version 1 also the one before it and the extra rows.
 * "texts" are their starts (ints) and their UTF-8 (bytes).
 */
const MAGIC = 0x574e4342;
const VERSION = 3;
const NAME_OFFSET = 12;
const TYPES: readonly ValueType[] = ['string', 'integer', 'number', 'boolean', 'json'];
const MOST_VERTICES = 2 ** 29;
const [QUOTED_IDS, END_COLUMNS] = [1, 2];
const NONE = new Int32Array(0);
const NO_EXTRAS: ExtraRows = { ends: NONE, edge: NONE, sameAs: NONE, position: NONE };

/** The same network always gives the same bytes. They own their buffer, so it can be transferred to a thread. */
export function encodeNetwork(network: Network): Uint8Array {
  const { graph, warnings, endColumns, extras = NO_EXTRAS, graphAttributes = [] } = network;
  const { matrix = new Float64Array(0), dialect, readWith, defaults } = network;
  const flags = (network.quotedIds ? QUOTED_IDS : 0) | (endColumns ? END_COLUMNS : 0);
  const parts: Part[] = [
    ...[MAGIC, VERSION, 0, Buffer.from(network.name), graph.vertexCount, flags, graph.ends],
    ...[extras.ends, extras.edge, extras.sameAs, extras.position],
    ...idParts(network.ids),
    ...attributeParts(network.vertexAttributes, graph.vertexCount),
    ...attributeParts(network.edgeAttributes, rowCount(network)),
    ...textParts(packTexts({ length: warnings.length, get: (i) => warnings[i] })),
    ...(endColumns ?? []).flatMap(({ name, position }) => [Buffer.from(name), position]),
    ...[...attributeParts(graphAttributes, 1), Buffer.from(JSON.stringify(unusualIn(dialect) ?? {})), matrix],
    Buffer.from(JSON.stringify({ readWith, defaults })),
  ];
  const encoded = joinParts(parts);
  asBuffer(encoded).writeUInt32LE(crc32(encoded.subarray(NAME_OFFSET)), 8);
  return encoded;
}

/** Checks everything, since the bytes come from outside. Texts stay in `encoded` until they are asked for, so leave it unchanged. */
export function decodeNetwork(encoded: Uint8Array): Network {
  const reader = new PartReader(asBuffer(encoded));
  ensure(reader.number() === MAGIC, 'it does not start as one');
  const version = reader.number();
  if (version < 1 || version > VERSION) {
    const versions = `the stored graph has version ${version}, and this release reads up to ${VERSION}`;
    throw new BiconnectError('unsupported-version', `${versions}. Upgrade biconnect.`);
  }
  ensure(reader.number() >>> 0 === crc32(encoded.subarray(NAME_OFFSET)), 'its checksum is wrong');
  const name = reader.bytes().toString();
  const [vertexCount, flags] = [reader.number(), reader.number()];
  ensure((flags & ~(QUOTED_IDS | END_COLUMNS)) === 0, 'its flags are unknown');
  const graph = { vertexCount, ends: reader.ints() };
  checkGraph(graph);
  const extras = version === 1 ? undefined : readExtras(reader, graph);
  const ids = readIds(reader, vertexCount);
  const vertexAttributes = readAttributes(reader, vertexCount);
  const edgeAttributes = readAttributes(reader, rowCount({ graph, extras }));
  const notes = reader.texts();
  const endColumns = flags & END_COLUMNS ? ([readEndColumn(reader), readEndColumn(reader)] as const) : undefined;
  const later = version === 1 ? {} : { extras, ...readOwnParts(reader, vertexCount) };
  const options = version < 3 ? {} : readOptions(reader);
  ensure(reader.finished, 'bytes follow its end');
  const warnings = Array.from({ length: notes.length }, (_, i) => notes.get(i));
  const quotedIds = (flags & QUOTED_IDS) !== 0;
  return { name, graph, ids, quotedIds, endColumns, vertexAttributes, edgeAttributes, warnings, ...later, ...options };
}

function textParts({ starts, bytes }: PackedTexts): Part[] {
  return [starts, bytes];
}

function idParts(ids: TextColumn): Part[] {
  if (ids instanceof CountingIds) return [ids.length === 0 ? 0 : ids.first];
  const { codes, texts } = ids instanceof CodedIds ? ids : codeIds(ids);
  const first = codes[0] ?? 0;
  return first >= 0 && rises(codes, first) && (codes.at(-1) ?? -1) === first + codes.length - 1
    ? [first]
    : [-1, codes, ...textParts(texts)];
}

function codeIds(ids: TextColumn): CodedIds {
  const table = new IdTable(true);
  for (let v = 0; v < ids.length; v++) {
    if (table.ofText(ids.get(v)) !== v)
      throw new BiconnectError('malformed-input', `vertex ${v} has the same id as an earlier one.`);
  }
  return table.column();
}

function attributeParts(attributes: readonly Attribute[], elements: number): Part[] {
  const parts = attributes.flatMap((attribute) => {
    const { name, type, owners, values } = packAttribute(attribute, elements);
    return [
      Buffer.from(name),
      TYPES.indexOf(type),
      owners.subarray(0, owners.length === elements ? 0 : undefined),
      ...textParts(values),
    ];
  });
  return [attributes.length, ...parts];
}

function checkGraph(graph: EdgeList): void {
  const { vertexCount, ends } = graph;
  let inRange = vertexCount >= 0 && vertexCount <= MOST_VERTICES && ends.length % 2 === 0;
  let highest = -1;
  for (let i = 0; inRange && i < ends.length; i++) {
    inRange = ends[i] >= 0 && ends[i] < vertexCount;
    if (ends[i] > highest) highest = ends[i];
  }
  ensure(inRange, 'its vertex count or an end of an edge is out of range');
  const { loops, repeats } = findSurplus({ vertexCount: highest + 1, ends });
  ensure(loops + repeats === 0, 'it has a loop or a repeated edge');
}

function readExtras(reader: PartReader, graph: EdgeList): ExtraRows | undefined {
  const extras = { ends: reader.ints(), edge: reader.ints(), sameAs: reader.ints(), position: reader.ints() };
  const { ends, edge, sameAs, position } = extras;
  const rows = { graph, extras };
  const [edgeCount, count] = [graph.ends.length >> 1, edge.length];
  let sound = ends.length === 2 * count && sameAs.length === count && position.length === count;
  sound &&= rises(position, 0) && (position.at(-1) ?? -1) < edgeCount + count;
  for (let i = 0; sound && i < count; i++) {
    const u = ends[2 * i];
    const v = ends[2 * i + 1];
    const link = sameAs[i];
    if (edge[i] === -1) {
      sound = u === v && u >= 0 && u < graph.vertexCount && link === -1;
      continue;
    }
    const side = graph.ends[2 * edge[i]] === u ? 0 : 1;
    sound = graph.ends[2 * edge[i] + side] === u && graph.ends[2 * edge[i] + 1 - side] === v;
    if (link === -1 || link === edge[i]) continue;
    sound &&= link < edgeCount + i && edge[link - edgeCount] === edge[i] && linkOfRow(rows, link) === link;
  }
  ensure(sound, 'its loops and parallel links do not fit its edges');
  return count > 0 ? extras : undefined;
}

function readOwnParts(reader: PartReader, n: number): Pick<Network, 'graphAttributes' | 'dialect' | 'matrix'> {
  const graphAttributes = readAttributes(reader, 1);
  const dialect = readJson(reader);
  const matrix = new Float64Array(reader.copy(8));
  ensure(isDialect(dialect), 'its dialect is unreadable');
  ensure(matrix.length === 0 || matrix.length === (n * (n - 1)) / 2, 'its matrix does not fit its vertices');
  return {
    graphAttributes: graphAttributes.length > 0 ? graphAttributes : undefined,
    dialect: unusualIn(dialect as Dialect),
    matrix: matrix.length > 0 ? matrix : undefined,
  };
}

function readOptions(reader: PartReader): Pick<Network, 'readWith' | 'defaults'> {
  const stored = readJson(reader);
  const { readWith, defaults } = Object(stored) as Network;
  const areTexts = Object.values(defaults ?? {}).every((value) => typeof value === 'string');
  ensure(stored !== undefined && typeof (readWith ?? {}) === 'object' && areTexts, 'its options are unreadable');
  return { ...(readWith && { readWith }), ...(defaults && { defaults }) };
}

function readJson(reader: PartReader): unknown {
  const text = reader.bytes().toString();
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readIds(reader: PartReader, vertexCount: number): TextColumn {
  const first = reader.number();
  if (first >= 0) return new CountingIds(vertexCount, first);
  const [codes, texts] = [reader.ints(), reader.texts()];
  let distinct = first === -1 && codes.length === vertexCount;
  const table = new IdTable(true);
  for (let v = 0; distinct && v < vertexCount; v++) {
    const code = codes[v];
    if (code >= 0) distinct = code < 1e9 && table.ofNumber(code) === v;
    else
      distinct = ~code < texts.length && table.ofBytes(texts.bytes, texts.starts[~code], texts.starts[~code + 1]) === v;
  }
  ensure(distinct, 'its vertices do not each have an id of their own');
  return new CodedIds(codes, texts);
}

function readAttributes(reader: PartReader, elements: number): Attribute[] {
  const attributes: Attribute[] = [];
  for (let left = reader.number(); left !== 0; left--) {
    const [name, type, listed, values] = [
      reader.bytes().toString(),
      TYPES[reader.number()],
      reader.ints(),
      reader.texts(),
    ];
    const owners = listed.length === 0 ? countingUp(values.length) : listed;
    const fits = owners.length === values.length && rises(owners, 0) && (owners.at(-1) ?? -1) < elements;
    ensure(type !== undefined && fits, 'an attribute does not fit its vertices or edges');
    attributes.push(new PackedAttribute(name, type, owners, values));
  }
  return attributes;
}

function readEndColumn(reader: PartReader): EndColumn {
  return { name: reader.bytes().toString(), position: reader.number() };
}

function countingUp(length: number): Int32Array {
  const values = new Int32Array(length);
  for (let i = 0; i < length; i++) values[i] = i;
  return values;
}
