import { shown } from '../../base/wording';
import type { Format, Parser } from '../format';
import { lineParser } from '../input/fields';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { splitWords, unquote } from '../input/words';
import { NetworkBuilder } from '../store/builder';
import { CommentChecker } from '../table/id-watch';
import { ARROW, rowParser } from '../table/rows';
import { sampleOf } from '../table/sample';

// A vertex and then its neighbours on each line: "a b c", "a,b,c" or "a: b, c".

const BEFORE_COLON = /^([^:,;|\t]+):(?:\s|$)/;
const SPLIT_NAMES = 'Names that hold the delimiter cannot be told apart: export GraphML instead.';

function hasColons({ content }: Head): boolean {
  const isVertex = (text: string): boolean => !/[{"']/.test(text) && !ARROW.test(text);
  return content.length > 0 && content.every(({ text }) => BEFORE_COLON.test(text) && isVertex(text.split(':')[0]));
}

/** Its write_adjlist puts the time in the second comment, and gives each vertex exactly one line. */
function isFromNetworkX({ lines }: Head): boolean {
  return /^# GMT \w{3} /.test(lines[1]?.text ?? '');
}

function open(input: Input, head: Head): Parser {
  const builder = new NetworkBuilder(input);
  builder.listsBothDirections = true;
  const linePerVertex = isFromNetworkX(head);
  const hashes = new CommentChecker();
  const finish = (): void => {
    hashes.settle(builder.ids.column(), input);
    const unlisted = linePerVertex ? builder.firstUndeclared() : undefined;
    if (unlisted)
      throw input.malformed(
        `${shown(unlisted.id)} has no line of its own, so the file may be truncated. ${SPLIT_NAMES}`,
        unlisted.line,
      );
    input.emit(builder.finish());
  };
  const vertexOf = (id: string): number => (linePerVertex ? builder.mention(id) : builder.ids.ofText(id));
  const addList = ([first, ...neighbours]: string[], line: string): void => {
    if (!first) throw input.malformed('the line does not start with a vertex.');
    if (/\{['"}]/.test(line))
      throw input.malformed(
        'an adjacency list cannot have attributes in braces, as a multiline one does. Export GraphML instead.',
      );
    if (linePerVertex && builder.isDeclared(vertexOf(first)))
      throw input.malformed(`${shown(first)} starts a second line. ${SPLIT_NAMES}`);
    const u = linePerVertex ? builder.declare(first) : vertexOf(first);
    input.checkSize(builder.ids.size);
    if (line.includes('#')) for (const id of [first, ...neighbours]) hashes.check(id, () => line, input.line);
    for (const neighbour of neighbours) if (neighbour !== '') builder.addEdge(u, vertexOf(neighbour));
  };
  if (!hasColons(head)) {
    const sampled = sampleOf(head, input).separators;
    const tabbed = linePerVertex && input.options.delimiter === undefined && head.first.includes('\t');
    return rowParser(input, tabbed ? { ...sampled, delimiter: '\t' } : sampled, {
      row: (fields) => void (fields.isComment() || addList(fields.texts(), fields.line())),
      finish,
    });
  }
  // Where a vertex's name has a space, so may its neighbours'.
  const commas = head.content.some(({ text }) => text.includes(',') || text.split(':')[0].trim().includes(' '));
  return lineParser(input, {
    line(fields) {
      if (fields.count === 0 || fields.isComment()) return;
      const line = fields.line().trim();
      const [before = '', vertex = ''] = BEFORE_COLON.exec(line) ?? [];
      const list = line
        .slice(before.length)
        .trim()
        .replace(/^\[(.*)\],?$/, '$1');
      const neighbours = commas
        ? list.split(',', fields.mostCells + 1).map((name) => unquote(name.trim()))
        : splitWords(list, input);
      if (neighbours.length > fields.mostCells) throw input.tooManyCells(fields.mostCells);
      addList([vertex.trim(), ...neighbours], line);
    },
    finish,
  });
}

export const adjlist: Format = {
  name: 'adjlist',
  extensions: ['adjlist'],
  recognises: (head, hinted, { options }) =>
    options.columns === undefined && (hinted || hasColons(head) || isFromNetworkX(head)),
  open,
};
