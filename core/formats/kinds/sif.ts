// Cytoscape's simple interaction format: a node, the kind of interaction, and one or more other nodes.
import { shown } from '../../base/wording';
import type { Format } from '../format';
import { lineParser } from '../input/fields';
import { NetworkBuilder } from '../store/builder';
import { NUMBER } from '../table/cells';
import { namedPairs } from '../table/names';

/** The kinds that Cytoscape's manual lists, which tell the format where the file's name does not. */
const KINDS = '(pp|pd|pr|rc|cr|gl|pm|mp|interacts with)';
const USUAL_KIND = new RegExp(`^(\\S[^\\t]*\\t+${KINDS}\\t+|\\S+ +${KINDS} +)\\S`);

/** As in Cytoscape: where there are tabs, names may hold spaces. Its usual kind holds one anyway. */
function cellsOf(line: string, tabbed: boolean): string[] {
  if (!tabbed) return line.match(/interacts with|\S+/g)!;
  const cells = line.split(/ *\t[\t ]*/);
  return cells.length === 2 && line.includes('\t\t') ? [cells[0], '', cells[1]] : cells;
}

/** Tables of interactions often have a score in a fourth column. */
function endsInScore([from, , to, ...more]: string[]): boolean {
  return more.length > 0 && more.every((cell) => NUMBER.test(cell)) && !NUMBER.test(from) && !NUMBER.test(to);
}

export const sif: Format = {
  name: 'sif',
  extensions: ['sif'],
  recognises({ content, extension }, hinted, { options }) {
    if (options.columns !== undefined) return false;
    if (hinted || extension !== '') return hinted;
    const links = content.filter(({ text }) => /\s/.test(text));
    return links.length > 2 && links.every(({ text }) => USUAL_KIND.test(text));
  },
  open(input, head) {
    const builder = new NetworkBuilder(input);
    const tabbed = /\S *\t+ *\S/.test(head.text);
    let [spaced, first] = [false, true];
    return lineParser(input, {
      line(fields) {
        const line = fields.line().trim();
        if (line === '' || /^#(\s|$)/.test(line)) return;
        if (!tabbed && line.includes('\t') && spaced && line.includes(' ')) {
          throw input.ambiguous('this line has tabs, and the lines above have only spaces. Use tabs in all.');
        }
        const cells = cellsOf(line, tabbed);
        const [from, kind, ...others] = cells;
        const isHeader = first && cells.length > 2 && namedPairs([from, others[0]])[0]?.certainty >= 3;
        first = false;
        if (isHeader) return void builder.warnings.push(`took ${shown(line)} on line ${input.line} for a header`);
        if (input.options.format === undefined && endsInScore(cells)) {
          const advice = 'Use --format sif if it is a node, or else --columns 1,3.';
          throw input.ambiguous(`${shown(cells[3])} may be a node or a score. ${advice}`, undefined, {
            option: 'format',
          });
        }
        spaced ||= !tabbed && kind !== undefined;
        if (kind !== undefined && others.length === 0) {
          throw input.malformed(`expected a node, an interaction and another node, but found ${shown(line)}.`);
        }
        if (tabbed && kind === undefined && USUAL_KIND.test(line)) {
          throw input.ambiguous(`${shown(line)} has no tabs, and other lines have. Use tabs in all.`);
        }
        const u = builder.ids.ofText(from);
        for (const to of others) {
          const row = builder.addEdge(u, builder.ids.ofText(to), input.line);
          if (kind) builder.edgeAttributes.set(row, 'interaction', kind);
        }
        input.checkSize(builder.ids.size);
      },
      finish: () => input.emit(builder.finish()),
    });
  },
};
