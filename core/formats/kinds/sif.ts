// Cytoscape's simple interaction format: a node, the kind of interaction, and one or more other nodes.
import { shown } from '../../wording';
import type { Format } from '../format';
import { lineParser } from '../input/fields';
import { NetworkBuilder } from '../store/builder';

/** The kinds that Cytoscape's manual lists, which tell the format where the file's name does not. */
const USUAL_KIND = /^\S.*?[\t ](pp|pd|pr|rc|cr|gl|pm|mp|interacts with)[\t ]+\S/;

export const sif: Format = {
  name: 'sif',
  extensions: ['sif'],
  recognises({ content, extension }, hinted) {
    if (hinted || extension !== '') return hinted;
    const links = content.filter(({ text }) => /\s/.test(text));
    return links.length > 2 && links.every(({ text }) => USUAL_KIND.test(text));
  },
  open(input, head) {
    const builder = new NetworkBuilder(input);
    // As in Cytoscape: where there are tabs, names may hold spaces.
    const tabbed = /\S *\t+ *\S/.test(head.text);
    let spaced = false;
    return lineParser(input, {
      line(fields) {
        const line = fields.line().trim();
        if (line === '' || /^#(\s|$)/.test(line)) return;
        if (!tabbed && line.includes('\t') && spaced && line.includes(' ')) {
          throw input.ambiguous('this line has tabs, and the lines above have only spaces. Use tabs in all.');
        }
        const [from, kind, ...others] = tabbed ? line.split(/ *\t[\t ]*/) : line.split(/\s+/);
        spaced ||= !tabbed && kind !== undefined;
        if (kind !== undefined && others.length === 0) {
          throw input.malformed(`expected a node, an interaction and another node, but found ${shown(line)}.`);
        }
        if (tabbed && kind === undefined && USUAL_KIND.test(line)) {
          throw input.ambiguous(`${shown(line)} has no tabs, and other lines have. Use tabs in all.`);
        }
        const u = builder.ids.ofText(from);
        for (const to of others) {
          builder.edgeAttributes.set(builder.addEdge(u, builder.ids.ofText(to), input.line), 'interaction', kind);
        }
        input.checkSize(builder.ids.size);
      },
      finish: () => input.emit(builder.finish()),
    });
  },
};
