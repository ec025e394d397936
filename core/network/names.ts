import { plain, shown } from '../base/wording';
import { load } from './geo/crs';
import { labelsOf } from './geo/geometry';
import { isPositionName } from './geo/shapes';
import { IdTable } from './ids';
import type { Network, TextColumn } from './network';

/**
 * The network's vertex for each name from another file, or -1. Names are ids, unless more of them are labels that
 * one vertex alone has. They are never taken for a mix of both.
 */
export function verticesNamed(network: Network, names: TextColumn): Int32Array {
  const unknown = (vertices: Int32Array): number => vertices.reduce((count, v) => count + Number(v < 0), 0);
  const byId = lookUp(network.ids, names);
  if (unknown(byId) === 0) return byId;
  const byLabel = lookUp(labelsOf(network), names);
  return unknown(byLabel) < unknown(byId) ? byLabel : byId;
}

function lookUp(keys: TextColumn, names: TextColumn): Int32Array {
  const table = new IdTable();
  const vertexOfKey = new Int32Array(keys.length).fill(-1);
  for (let v = 0; v < keys.length; v++) {
    const known = table.size;
    const key = table.ofText(keys.get(v));
    vertexOfKey[key] = key === known ? v : -1;
  }
  return new Int32Array(names.length).map((_, i) => vertexOfKey[table.ofText(names.get(i))] ?? -1);
}

/** Advice to end a message with, if a node's id or label is this name but for case, accents or a slip. */
export function didYouMean(network: Network, name: string): string {
  if (isPositionName(name)) return ' A drawn link must end at a node. To reach one nearby, give --snap METRES.';
  const folded = (text: string): string =>
    text
      .slice(0, 100)
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  const { distance }: typeof import('fastest-levenshtein') = load('fastest-levenshtein');
  const [wanted, labels] = [folded(name), labelsOf(network)];
  let [nearest, least] = ['', Math.min(3, wanted.length / 3)];
  for (let v = 0; v < labels.length; v++) {
    for (const known of new Set([network.ids.get(v), labels.get(v)])) {
      const edits = known === name ? Infinity : distance(wanted, folded(known));
      if (edits < least) [nearest, least] = [known, edits];
    }
  }
  return nearest && ` Did you mean ${shown(nearest)}?`;
}

/** A node in a message: its label, and its id too where that differs. */
export function nodeNamer(network: Network): (v: number) => string {
  const labels = labelsOf(network);
  return (v) => {
    const [id, label] = [network.ids.get(v), labels.get(v)];
    return id === label ? shown(id) : `${shown(label)} (id ${plain(id)})`;
  };
}
