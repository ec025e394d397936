import type { Format, Parser } from '../format';
import { Features, isFeature } from '../geojson/features';
import { assertMappable, writeGeoJson } from '../geojson/write';
import type { Head } from '../input/head';
import type { Input } from '../input/input';
import { LayerBuilder, type Layer, type NodeLayer } from '../layers/layer';
import { NODES_NAME } from '../layers/list-names';
import { squashed } from '../table/names';
import { ElementList } from './graphs';
import { IGNORED, jsonParser, keep, listOf, type Container, type Json, type Members } from './values';
import { writeCytoscape, writeJson } from './write';

/** A list of pairs on separate lines, with no brackets around it, is left to the reader of tables. */
function recognises(head: Head, hinted: boolean): boolean {
  const start = head.content
    .slice(0, 5)
    .map(({ text }) => text)
    .join('\n');
  if (/^\[[^[\]{}\n]+\],?(\n\[|$)/.test(start) && !hinted) return false;
  return /^(\{\s*("|\}|\w+\s*:|$)|\[\s*([[{\]]|$))/.test(start) || (hinted && /^[[{]/.test(start));
}

function open(input: Input, _: Head, nodes?: NodeLayer): Parser {
  return jsonParser(input, new ElementList({ input, nodes }, (network) => input.emit(network), 'outermost'));
}

/** Reads GeoJSON's points, an array of objects, or an object that has such an array of nodes. */
export function nodeListParser(input: Input, found: (layer: Layer) => void): Parser {
  const [features, objects] = [new Features(input), new LayerBuilder()];
  const collection: Members = new Map();
  const add = (_: unknown, node: Json): void => {
    if (isFeature(node)) return features.add(node);
    if (!(node instanceof Map)) return;
    keep(node, objects.table, objects.count);
    objects.next();
    input.checkSize(objects.count);
  };
  const outer: Container = {
    enter(key = '', isArray) {
      if (key === 'features') return listOf((_, feature) => features.add(feature));
      return !isArray || (key === 'links' && collection.has('type'))
        ? undefined
        : NODES_NAME.test(squashed(key))
          ? listOf(add)
          : IGNORED;
    },
    member: (key = '', value) => void (collection.size < 100 && collection.set(key, value)),
    close: () => undefined,
  };
  const close = (): void => found(objects.count > 0 ? objects.finish() : features.pointLayer(collection));
  return jsonParser(input, { enter: (_, isArray) => (isArray ? listOf(add) : outer), member: add, close });
}

// One reader takes all three formats, and goes by the content.

export const json: Format = {
  name: 'json',
  aliases: ['node-link'],
  extensions: ['json', 'jsonl'],
  recognises,
  open,
  write: writeJson,
};

export const cytoscape: Format = {
  name: 'cytoscape',
  extensions: ['cyjs'],
  recognises: (head, hinted) => hinted && recognises(head, true),
  open,
  write: writeCytoscape,
};

export const geojson: Format = {
  name: 'geojson',
  extensions: ['geojson', 'geojsonl', 'geojsons'],
  recognises: (head, hinted) => head.text.startsWith('\x1e{') || (hinted && recognises(head, true)),
  open,
  assertWritable: assertMappable,
  write: writeGeoJson,
};
