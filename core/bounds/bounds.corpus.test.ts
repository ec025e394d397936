import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraph } from '../formats/reading/read';
import { createCertificate } from '../proofs/certificate/create';
import { verify } from '../proofs/checker/verify';
import { solve } from '../solver/solve';

const FOLDER = join(__dirname, '..', '..', '..', 'shared', 'graphs');
/** Files that the plain loop takes longer over are left to the benchmark. */
const MOST_PEER_SECONDS = 11;

const files = readFileSync(join(FOLDER, 'expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => {
    const [file, , , , , best, peerSeconds, options] = line.split('\t');
    return {
      file,
      optimum: Number(best),
      peerSeconds: Number(peerSeconds),
      columns: /--columns (\S+),(\S+)/.exec(options)?.slice(1),
    };
  });

test.each(files.filter(({ file, peerSeconds }) => /^(zoo|sndlib)\//.test(file) || peerSeconds <= MOST_PEER_SECONDS))(
  '$file is proven optimal',
  async ({ file, optimum, columns }) => {
    const network = await readGraph(join(FOLDER, file), columns && { columns: [columns[0], columns[1]] });
    const solution = await solve(network, { survive: 'nodes', timeLimit: 250 });
    expect(solution.result).toMatchObject({ kept: optimum, lowerBound: optimum });
    const { certifiedBound } = verify(network, createCertificate(network, solution));
    expect(certifiedBound).toBe(solution.result.certifiedBound);
    if (network.graph.vertexCount > 1000) expect(optimum / certifiedBound).toBeLessThanOrEqual(1.005);
  },
);
