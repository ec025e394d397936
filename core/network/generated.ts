import { generate, type GenerateOptions, generatePlaced } from '../graph/generators/generators';
import { type Attribute, type Network, numberedNetwork } from './network';

/** With `lengths`, each vertex has the attributes x and y, and each link has `length`. */
export function generatedNetwork(
  family: string,
  vertices: number,
  seed: number,
  options: GenerateOptions & { lengths?: boolean } = {},
): Network {
  const name = `${family}-${vertices}`;
  if (!options.lengths) return numberedNetwork(name, generate(family, vertices, seed, options));
  const { graph, x, y, lengths } = generatePlaced(family, vertices, seed, options);
  return {
    ...numberedNetwork(name, graph),
    vertexAttributes: [integers('x', x), integers('y', y)],
    edgeAttributes: [integers('length', lengths)],
  };
}

function integers(name: string, values: Int32Array): Attribute {
  return { name, type: 'integer', get: (index) => values[index]?.toString() };
}
