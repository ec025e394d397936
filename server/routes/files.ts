// Replies that a thread makes: files, and large JSON.
import { open } from 'node:fs/promises';
import type { FastifyReply } from 'fastify';
import type { Context } from '../context';
import type { EncodedJson, Rendered } from '../threads/protocol';

export const FILE: object = {
  description: 'The file.',
  content: { '*/*': { schema: { type: 'string', format: 'binary' } } },
};

const TYPES: Record<string, string> = {
  csv: 'text/csv; charset=utf-8',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  jsonl: 'application/x-ndjson',
  geojson: 'application/geo+json',
  gpkg: 'application/geopackage+sqlite3',
  graphml: 'application/xml',
  gexf: 'application/xml',
  svg: 'image/svg+xml',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export function sendJson(reply: FastifyReply, json: EncodedJson): FastifyReply {
  return reply.type('application/json; charset=utf-8').send(json);
}

/** `render` is given the path at which it may leave a large one. Resolves once the reply is over. */
export async function sendFile(
  { spool }: Context,
  reply: FastifyReply,
  what: string,
  render: (path: string) => Promise<Rendered>,
): Promise<FastifyReply> {
  const path = spool.reserve();
  try {
    const { name, content, extension } = await render(path);
    reply.type(TYPES[extension] ?? 'text/plain; charset=utf-8');
    reply.header('content-disposition', attachment({ name }, `${what}.${extension}`));
    if (typeof content !== 'string') return await reply.send(content);
    const file = await open(content);
    return await reply.header('content-length', (await file.stat()).size).send(file.createReadStream());
  } finally {
    await spool.release(path);
  }
}

/** Whoever submitted the job chose its name, which must not choose where a file goes. */
export function attachment({ name }: { name: string }, ending: string): string {
  const stem = name
    .split(/[\\/]/)
    .at(-1)!
    .replace(/(\.\w+)?(\.gz)?$/, '')
    .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '_');
  const file = `${[...stem].slice(0, 50).join('') || 'network'}-${ending}`;
  return `attachment; filename="${file.replace(/[^ -~]/g, '_')}"; filename*=UTF-8''${encodeURIComponent(file)}`;
}
