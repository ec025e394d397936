import { labelsOf } from '../../network/geo/geometry';
import { verticesNamed } from '../../network/names';
import type { Network } from '../../network/network';

const ID_LETTERS = 12;

/** Names a node, or a link by its two ends. A label that several nodes share gets the id too, or its start. */
export function namerOf(network: Network): (...vertices: number[]) => string {
  const labels = labelsOf(network);
  let ownerOfLabel: Int32Array | undefined;
  const nameOf = (v: number): string => {
    const [label, id] = [labels.get(v), network.ids.get(v)];
    if (label === id || (ownerOfLabel ??= verticesNamed(network, labels))[v] === v) return label;
    return `${label} (${id.length > ID_LETTERS ? `${id.slice(0, 8)}…` : id})`;
  };
  return (...vertices) => vertices.map(nameOf).join(' – ');
}
