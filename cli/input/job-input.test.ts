import { join } from 'node:path';
import { readGraph, solve } from '../../core';
import { cleanUp } from '../../testing';
import { DIAMOND, Folder } from '../testing/folder';
import { spareInput } from './job-input';

afterEach(cleanUp);

const TABLE = 'id,p,q,volts\n1,a,b,9\n2,b,c,9\n3,c,d,9\n4,d,a,9\n5,a,c,9\n';
const FILES = {
  'lines.csv': TABLE,
  'copy.csv': TABLE,
  'kept/lines.csv': TABLE.replace('5,a,c,9\n', ''),
  'd.edges': DIAMOND,
  'copy.edges': DIAMOND,
  'other.edges': 'a b\nb c\nc d\nd e\ne a\n',
  'odd/d.edges': 'a b\nc\n',
  'odd.edges': 'a b\nc\n',
  'ring.edges': 'a b\nb c\nc a\n',
};

test.each([
  ['lines.csv', 'answer', 'lines.csv', true],
  ['lines.csv', 'answer', 'copy.csv', true],
  ['lines.csv', 'answer', 'kept/lines.csv', false],
  ['d.edges', 'answer', 'copy.edges', true],
  ['d.edges', 'answer', 'other.edges', false],
  ['d.edges', 'answer', 'odd/d.edges', true],
  ['d.edges', 'answer', 'odd.edges', false],
  ['d.edges', 'answer', 'new/d.edges', false],
  ['ring.edges', 'answer', 'ring.edges', false],
  ['ring.edges', 'dropped', 'ring.edges', true],
  ['ring.edges', 'certificate', 'ring.edges', true],
] as const)(
  'for a job made from %s, writing the %s file to %s is refused: %s',
  async (input, kind, output, isRefused) => {
    const { path } = new Folder(FILES);
    const network = await readGraph(join(path, input), { columns: input === 'lines.csv' ? 'p,q' : undefined });
    const { result } = await solve(network, { until: 'improve' });
    const code = await spareInput([{ kind, flag: '-o', path: join(path, output) }], network, result).catch(
      (error) => error.code,
    );
    expect(code).toBe(isRefused ? 'unwritable-output' : undefined);
  },
);
