import type { Certificate } from './format';

const SLICE_ENTRIES = 4096;
const CHUNK_CHARACTERS = 1 << 16;

/** The text of `JSON.stringify(certificate)` and a newline, in small chunks, so that no string ever holds it all. */
export function* certificateText(certificate: Certificate): Generator<string> {
  let chunk = '';
  for (const piece of pieces(certificate)) {
    chunk += piece;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}\n`;
}

function* pieces(value: unknown): Generator<string> {
  if (isRecord(value) && Object.keys(value).length > 0) {
    let separator = '{';
    for (const [field, entry] of Object.entries(value)) {
      yield `${separator}${JSON.stringify(field)}:`;
      yield* pieces(entry);
      separator = ',';
    }
    yield '}';
  } else if (Array.isArray(value) && value.length > 0) {
    const step = isRecord(value[0]) ? 1 : SLICE_ENTRIES;
    for (let at = 0; at < value.length; at += step) {
      yield at === 0 ? '[' : ',';
      if (step === 1) yield* pieces(value[at]);
      else yield JSON.stringify(value.slice(at, at + step)).slice(1, -1);
    }
    yield ']';
  } else yield JSON.stringify(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
