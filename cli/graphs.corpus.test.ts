import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readGraph, verify } from '../core';
import { cleanUp } from '../testing';
import { stemOf } from './input/input-files';
import { Folder, jsonLines, ROOT } from './testing/folder';

afterEach(cleanUp);

const GRAPHS = join(ROOT, '..', 'shared', 'graphs');

const rows = readFileSync(join(GRAPHS, 'expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => {
    const [file, vertices, edges, bridges, lower, best, , options] = line.split('\t');
    return {
      file,
      input: { vertices: +vertices, edges: +edges, bridges: +bridges },
      lower: +lower,
      best: +best,
      options: options === '-' ? '' : options,
    };
  });

// One command solves all the files of a folder that need the same options.
const groupOf = ({ file, options }: (typeof rows)[number]) => `${file.split('/')[0]} ${options}`.trim();

test.each([...new Set(rows.map(groupOf))])(
  '%s: no bound is over the best answer known, no answer is under the best bound, and the certificates hold',
  async (group) => {
    const members = rows.filter((row) => groupOf(row) === group);
    const options = members[0].options.split(' ').filter(Boolean);
    const folder = new Folder();
    const { status, stdout, stderr } = await folder.run([
      'solve',
      ...members.map(({ file }) => join(GRAPHS, file)),
      ...options,
      '--survive',
      'nodes',
      '--time-limit',
      '0.3',
      '--certificate',
      '{name}.json',
      '--json',
    ]);
    expect({ status, errors: stderr.match(/^error.*/gm) }).toEqual({ status: 0, errors: null });

    const results = jsonLines(stdout);
    expect(results).toHaveLength(members.length);
    const stems = results.map(({ name }) => stemOf(name));
    for (const [i, { file, input, lower, best }] of members.entries()) {
      const { kept, lowerBound, certifiedBound } = results[i];
      expect({ file, ...results[i] }).toMatchObject({ file, input });
      const holds = certifiedBound <= lowerBound && lowerBound <= best && kept >= Math.max(lower, lowerBound);
      expect({ file, lower, best, kept, lowerBound, certifiedBound, holds }).toMatchObject({ holds: true });

      // A process for each of hundreds of small files would take most of the time, so only each group's first gets one.
      const twins = stems.slice(0, i).filter((stem) => stem === stems[i]).length;
      const [path, certificate] = [join(GRAPHS, file), `${stems[i]}${twins > 0 ? `_${twins + 1}` : ''}.json`];
      const verdict =
        i === 0
          ? JSON.parse((await folder.run(['verify', path, certificate, ...options, '--json'])).stdout)
          : verify(
              await readGraph(path, { columns: /--columns (\S+)/.exec(group)?.[1] }),
              JSON.parse(folder.read(certificate)),
            );
      expect({ file, kept: verdict.kept, certifiedBound: verdict.certifiedBound }).toEqual({
        file,
        kept,
        certifiedBound,
      });
    }
  },
  600_000,
);
