// The console's own files, as the build left them.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import type { FastifyInstance } from 'fastify';

const FOLDER = join(__dirname, '..', '..', 'console');
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Each file is a route of its own, so no request ever becomes a path. */
export function consoleRoutes(app: FastifyInstance): void {
  const names = existsSync(FOLDER) ? (readdirSync(FOLDER, { recursive: true }) as string[]) : [];
  for (const name of names.filter((each) => statSync(join(FOLDER, each)).isFile())) {
    const content = readFileSync(join(FOLDER, name));
    const etag = `"${createHash('sha256').update(content).digest('base64url')}"`;
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    const url = name === 'index.html' ? '/' : `/console/${name.replaceAll(sep, '/')}`;
    app.get(url, { config: { isPublic: true }, schema: { hide: true } }, (request, reply) => {
      reply.headers({ etag, 'cache-control': 'no-cache', 'content-security-policy': POLICY });
      return request.headers['if-none-match'] === etag ? reply.code(304).send() : reply.type(type).send(content);
    });
  }
}
