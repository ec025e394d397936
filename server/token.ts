// The token of a server that was given none.
import { randomBytes } from 'node:crypto';
import { appendFile, chmod, mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { BiconnectError } from '../core/base/errors';

export function makeToken(): string {
  return randomBytes(24).toString('base64url');
}

/** The file's first line, which is made if need be. Two servers that start together both add one, and read the same. */
export async function keptToken(path: string): Promise<string> {
  const read = async (): Promise<string> => (await readFile(path, 'utf8')).trim().split(/\s/)[0];
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await appendFile(path, '', { mode: 0o600 });
    await chmod(path, 0o600);
    if ((await read()) === '') await appendFile(path, `${makeToken()}\n`);
    return await read();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new BiconnectError('unwritable-output', `cannot keep a token in ${path} (${code}). Set BICONNECT_TOKEN.`);
  }
}
