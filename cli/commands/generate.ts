import { numberedNetwork } from '../../core/network/network';
import { outputFormat, writeGraph } from '../../core/formats/write';
import { generate } from '../../core/graph/generators';
import { DONE, usageError } from '../ending';

interface Flags {
  seed?: number;
  shuffle?: boolean;
  output?: string;
  outFormat?: string;
}

export async function run(family: string, vertices: string, { seed = 1, shuffle, output = '-', outFormat }: Flags): Promise<number> {
  if (!(Number(vertices) >= 0)) throw usageError(`the number of vertices must be a whole number, not ${JSON.stringify(vertices)}.`);
  const format = outputFormat(output, outFormat);
  const network = numberedNetwork(`${family}-${vertices}`, generate(family, Number(vertices), seed, { shuffle }));
  await writeGraph(network, undefined, output === '-' ? process.stdout : output, { format });
  return DONE;
}
