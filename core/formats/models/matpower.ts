// MATPOWER's case files. They are MATLAB functions, which are read and never run.
import { shown } from '../../base/wording';
import type { Network } from '../../network/network';
import type { Parser } from '../format';
import { LINE_BREAK } from '../input/head';
import type { Input } from '../input/input';
import { LeftOut, modelBuilder, modelParser, setValues } from './model';

interface Row {
  /** NaN for an expression. */
  readonly values: number[];
  readonly line: number;
}

/** For each matrix, its least width, and the columns that decide the network, by MATPOWER's names and from 1. */
const MATRICES = {
  bus: { width: 13, deciding: { BUS_I: 1, BUS_TYPE: 2 } },
  branch: { width: 11, deciding: { F_BUS: 1, T_BUS: 2, BR_STATUS: 11 } },
  dcline: { width: 3, deciding: { F_BUS: 1, T_BUS: 2, BR_STATUS: 3 } },
};
type MatrixName = keyof typeof MATRICES;

const [REFERENCE, ISOLATED] = [3, 4];
/** An assignment to one of the matrices, or to some of its entries. Version 1 has no struct. */
const ASSIGNMENT =
  /(?:(?:^|[;,])[ \t]*(?:\w+\.)?| mpc\.)(bus|branch|dcline)[ \t]*(\([^\n;]{0,200}?\))?[ \t]*[-+*/]?=(?!=)\s*(\[)?/gm;
/** The whole case goes through a function, as in mpc = scale_load(2, mpc). */
const CALL = /^[ \t]*mpc[ \t]*=[^\n;]*\bmpc\b/m;
const SAVE_CASE = "Run it in MATPOWER, and give the file that savecase('case.m', mpc) writes.";

function read(text: string, input: Input): Network {
  const code = withoutComments(text);
  const { matrices, computedAt } = readMatrices(code, input);
  const [buses, branches] = [matrices.get('bus'), matrices.get('branch')];
  if (!buses || !branches) {
    const fault = `this MATPOWER case lists no ${buses ? 'branches' : 'buses'}. It is truncated, or computes them.`;
    throw input.malformed(`${fault} ${SAVE_CASE}`, 0);
  }
  const builder = modelBuilder(input);
  const leftOut = new LeftOut();
  const names = busNames(code);
  const types = new Map(buses.map(({ values: [id, type] }) => [id, type]));
  buses.forEach(({ values: [id, type, load, , , , area, , , baseKV, zone], line }, i) => {
    if (type === ISOLATED) return leftOut.add('bus');
    const values = { name: names[i], slack: type === REFERENCE, Pd: Math.max(0, load), baseKV, area, zone };
    setValues(builder.vertexAttributes, builder.declare(String(id), line), values);
  });
  for (const element of ['branch', 'dcline'] as const) {
    matrices.get(element)?.forEach(({ values, line }, i) => {
      const ends = values.slice(0, 2);
      const unknown = ends.find((bus) => !types.has(bus));
      if (unknown !== undefined)
        throw input.malformed(`this ${element} ends at bus ${unknown}, and there is no such bus.`, line);
      const status = values[MATRICES[element].deciding.BR_STATUS - 1];
      if (status <= 0 || ends.some((bus) => types.get(bus) === ISOLATED)) return leftOut.add(element);
      const [u, v] = ends.map((bus) => builder.mention(String(bus)));
      const [, , resistance, reactance, , rateA, , , ratio] = element === 'branch' ? values : [];
      const own = { id: `${element} ${i + 1}`, resistance, reactance, rateA, ratio };
      setValues(builder.edgeAttributes, builder.addEdge(u, v, line), own);
    });
  }
  builder.warnings.push(...leftOut.warnings);
  if (computedAt !== undefined) {
    const fault = `the case computes some of its values, first on line ${computedAt}, and is not run`;
    builder.warnings.push(`${fault}: loads and impedances are as they are listed, perhaps in other units`);
  }
  const hasHubs = [...types.values()].includes(REFERENCE);
  if (!hasHubs) builder.warnings.push('the case has no reference bus, so it has no hubs');
  const same = buses.some(({ values }) => values[9] > 0) && { same: 'baseKV' };
  const weight = buses.some(({ values }) => values[2] >= 0) && { weight: 'Pd' };
  return { ...builder.finish(), defaults: { ...(hasHubs && { hubs: 'slack' }), ...weight, ...same } };
}

/** Every line stays in its place. One that goes on in the next ends in "...". */
function withoutComments(text: string): string {
  let depth = 0;
  const bare = (line: string): string => {
    if (/^\s*[%#]\{\s*$/.test(line)) depth++;
    else if (/^\s*[%#]\}\s*$/.test(line)) depth = Math.max(0, depth - 1);
    return depth > 0 ? '' : line.replace(/('[^']*'|"[^"]*")|(\.\.\.).*|[%#].*/g, '$1$2');
  };
  return text.split(LINE_BREAK).map(bare).join('\n');
}

function readMatrices(code: string, input: Input): { matrices: Map<MatrixName, Row[]>; computedAt?: number } {
  const matrices = new Map<MatrixName, Row[]>();
  let computedAt: number | undefined;
  let [line, counted] = [1, 0];
  for (const { 0: whole, 1: matched, 2: indices, 3: bracket, index } of code.matchAll(ASSIGNMENT)) {
    const [name, start] = [matched as MatrixName, index + whole.length];
    line += code.slice(counted, (counted = start)).split('\n').length - 1;
    if (indices !== undefined && !mayChangeNetwork(name, indices)) {
      computedAt ??= line;
      continue;
    }
    if (start === code.length) throw input.truncated(`before the matrix ${name}`, line);
    if (indices !== undefined || !bracket || matrices.has(name)) throw computes(name, line, input);
    const end = code.indexOf(']', start);
    if (end < 0) throw input.truncated(`inside the matrix ${name}`, line);
    if (!/^[ \t]*([;,\n]|$)/.test(code.slice(end + 1, end + 200))) throw computes(name, line, input);
    const rows = rowsOf(name, code.slice(start, end), line, input);
    computedAt ??= rows.find(({ values }) => values.includes(NaN))?.line;
    matrices.set(name, rows);
  }
  const call = CALL.exec(code);
  return { matrices, computedAt: computedAt ?? (call ? code.slice(0, call.index).split('\n').length : undefined) };
}

/** Not if the indices list their columns, as in (:, [PD, QD]), and none of them decides the network. */
function mayChangeNetwork(name: MatrixName, indices: string): boolean {
  const columns = /,\s*(\w+|\[[\w\s,]+\])\s*\)$/.exec(indices)?.[1].match(/\w+/g);
  const deciding = Object.entries(MATRICES[name].deciding).flat().map(String);
  return !columns || columns.some((column) => deciding.includes(column) || /[a-z]/.test(column));
}

function rowsOf(name: MatrixName, body: string, firstLine: number, input: Input): Row[] {
  const { width, deciding } = MATRICES[name];
  const rows: Row[] = [];
  let [words, line]: [string[], number] = [[], firstLine];
  for (const [token] of `${body};`.matchAll(/\.\.\.\n|[;\n]|(?:[^\s,;.]|\.(?!\.\.))+/g)) {
    if (token !== ';' && !token.endsWith('\n')) words.push(token);
    else if (token.length === 1 && words.length > 0) {
      const values = words.map((word) => Number(word.replace(/^([-+]?)inf$/i, '$1Infinity')));
      if (Object.values(deciding).some((column) => Number.isNaN(values[column - 1]))) throw computes(name, line, input);
      const expected = rows[0]?.values.length ?? Math.max(width, values.length);
      if (values.length !== expected) {
        throw input.malformed(
          `the ${name} that starts ${shown(words[0])} has ${values.length} values, and not ${expected}.`,
          line,
        );
      }
      rows.push({ values, line });
      input.checkSize(name === 'bus' ? rows.length : 0, name === 'bus' ? 0 : rows.length);
      words = [];
    }
    if (token.endsWith('\n')) line++;
  }
  return rows;
}

function computes(name: MatrixName, line: number, input: Input): Error {
  return input.malformed(`the case computes its matrix ${name} here, and is never run. ${SAVE_CASE}`, line);
}

function busNames(code: string): string[] {
  const list = /\.bus_name\s*=\s*\{([^}]*)/.exec(code)?.[1] ?? '';
  return Array.from(list.matchAll(/'((?:[^'\n]|'')*)'/g), ([, name]) =>
    name.replaceAll("''", "'").trim().replace(/\s+/g, ' '),
  );
}

export function open(input: Input): Parser {
  return modelParser(input, (text) => read(text, input));
}
