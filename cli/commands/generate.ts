import { outputFormat, writeGraph } from '../../core/formats/write';
import { generatedNetwork } from '../../core/network/generated';
import { DONE, usageError } from '../ending';

interface Flags {
  seed?: number;
  shuffle?: boolean;
  lengths?: boolean;
  output?: string;
  outFormat?: string;
}

const WITHOUT_ATTRIBUTES = ['edges', 'matrix', 'adjlist', 'dimacs', 'metis', 'mtx', 'hcp', 'graph6'];

export async function run(family: string, vertices: string, flags: Flags): Promise<number> {
  const { seed = 1, shuffle, lengths, output = '-', outFormat } = flags;
  if (!(Number(vertices) >= 0))
    throw usageError(`the number of vertices must be a whole number, not ${JSON.stringify(vertices)}.`);
  const format = outputFormat(output, outFormat ?? (lengths && output === '-' ? 'gml' : undefined));
  if (lengths && WITHOUT_ATTRIBUTES.includes(format)) {
    throw usageError(`the format ${format} cannot hold lengths. Write .csv for lengths, or .gml for coordinates too.`);
  }
  const network = generatedNetwork(family, Number(vertices), seed, { shuffle, lengths });
  await writeGraph(network, undefined, output === '-' ? process.stdout : output, { format });
  return DONE;
}
