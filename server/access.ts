// Who may use the server, and what a browser may do with its replies.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import { Refusal } from './errors';
import { isLoopback } from './options';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Health and the console's own files tell nothing of any job, and anybody may have them. */
    isPublic?: boolean;
  }
}

/** For every reply. The console replaces the policy with its own; nothing else may run as a page of this origin. */
export const SAFE_HEADERS = {
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'; sandbox",
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
} as const;

/** Returns the check for a request, which gives the reason to refuse it, if there is one. */
export function gatekeeper(token: string | undefined): (request: FastifyRequest) => Refusal | undefined {
  const expected = token === undefined ? undefined : digest(token);
  return (request) => {
    if (request.routeOptions.config.isPublic) return undefined;
    if (expected === undefined) return refuseOtherSites(request);
    const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (given !== undefined && timingSafeEqual(digest(given), expected)) return undefined;
    const cause = given === undefined ? 'this server needs a token' : 'the token is wrong';
    return new Refusal(401, 'unauthorized', `${cause}. Send the header "Authorization: Bearer TOKEN".`);
  };
}

/** Any page in the user's browser can send a request to loopback, and can point a name of its own there. */
function refuseOtherSites({ headers, method }: FastifyRequest): Refusal | undefined {
  const { host = '', origin } = headers;
  if (!isLoopback(host.replace(/:\d+$/, ''))) {
    const advice = 'Use localhost or 127.0.0.1, or start it without --no-token.';
    return new Refusal(
      403,
      'forbidden',
      `without a token, this server answers only to the names of loopback. ${advice}`,
    );
  }
  const site = headers['sec-fetch-site'];
  const isLink = method === 'GET' && headers['sec-fetch-dest'] === 'document';
  const isForeign =
    origin === undefined ? (site === 'cross-site' || site === 'same-site') && !isLink : origin !== `http://${host}`;
  return isForeign ? new Refusal(403, 'forbidden', "another site's page may not use this server.") : undefined;
}

/** Digests are all of one length, so comparing them tells nothing of the token's. */
function digest(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}
