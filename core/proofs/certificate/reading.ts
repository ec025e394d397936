// How a certificate says that its input is to be read. That is needed before the input, whose size bounds the rest.
import { declarationsOf } from '../../base/option-table';
import { Input, type ReadOptions, type Source } from '../../formats/input/input';
import { asValue, type Container, IGNORED, isScalar, type Json } from '../../formats/json/values';
import { READ_OPTIONS } from '../../formats/reading/options';
import type { ReadWith } from '../../network/network';
import { parseUntil } from './read';
import { isRecord } from './serialize';

/** Reads no further than that field. Whatever is wrong with the file is left to `readCertificate`. */
export async function findReading(source: Source): Promise<ReadWith> {
  let found: Json | undefined;
  const fields: Container = {
    ...IGNORED,
    enter: (key) => (key === 'reading' ? undefined : IGNORED),
    member(key, value) {
      const isEarlyVersion = key === 'version' && isScalar(value) && Number(value.text) < 3;
      if (key === 'reading' || isEarlyVersion) found ??= value;
    },
  };
  const root = { ...IGNORED, enter: () => fields };
  await parseUntil(() => found !== undefined, source, new Input('', {}), root).catch(() => undefined);
  const reading: unknown = found instanceof Map ? JSON.parse(asValue(found).text) : {};
  return isRecord(reading) ? (reading as ReadWith) : {};
}

/** A certificate is not trusted, so it sets nothing but declared options, and never has a file opened. */
export function asReadOptions(reading: ReadWith): ReadOptions {
  const settings = declarationsOf(READ_OPTIONS).filter(([name, { isFile }]) => !isFile && reading[name] !== undefined);
  return Object.fromEntries(settings.map(([name]) => [name, reading[name]]));
}
