// part-v1.json holds a part as version 1 stored it. Every later version must open it: never regenerate it.
import stored from '../testing/part-v1.json';
import { packPart, unpackPart } from './codec';

const PARCEL = {
  seed: 2 ** 32 - 1,
  limit: Infinity,
  ends: Int32Array.of(0, 1, 1, -2),
  answer: Uint8Array.of(1, 0, 1),
  costs: Float64Array.of(2 ** 53, 0.1),
  hint: Float32Array.of(0.5),
  none: new Float64Array(0),
};
const PART = { id: 'job-0a1b2c3d-4-5', kind: 'sample-1', payload: PARCEL };
const input = Buffer.from(stored.input, 'base64');

test('version 1 opens, and so does what is stored today', () => {
  expect(unpackPart('input', input)).toEqual(PART);
  const inView = Int32Array.of(9, ...PARCEL.ends, 9).subarray(1, -1);
  expect(unpackPart('output', packPart('output', { ...PART, payload: { ...PARCEL, ends: inView } }))).toEqual(PART);
});

test('any changed byte, a cut end, the wrong side and a later version are refused', () => {
  for (let at = 0; at < input.length; at++) {
    const code = at === 2 || at === 3 ? 'unsupported-version' : 'corrupt-payload';
    const changed = input.map((byte, i) => (i === at ? byte ^ 2 : byte));
    expect(() => unpackPart('input', changed)).toThrow(expect.objectContaining({ code }));
    expect(() => unpackPart('input', input.subarray(0, at))).toThrow('damaged');
  }
  expect(() => unpackPart('output', input)).toThrow('it is no output');
});
