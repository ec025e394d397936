/** Redis 6.2 wraps what a command inside a script replied. */
const CODE = /^(?:ERR Error running script .*?: -?(?=[A-Z]{3,} ))?([A-Z]+)\b/;

/** Replies that say "not here" or "not now". The command has done nothing, and may be sent again. */
const PASSING_CODES = [
  'ASK',
  'BUSY',
  'CLUSTERDOWN',
  'LOADING',
  'MASTERDOWN',
  'MISCONF',
  'MOVED',
  'NOREPLICAS',
  'NOSCRIPT',
  'READONLY',
  'REDIRECT',
  'TRYAGAIN',
  'UNBLOCKED',
];
/** Those that have no code of their own. */
const PASSING_TEXTS = [
  /max number of clients/,
  /Script killed by user/,
  /non local key/,
  /while the cluster is down/,
  /stale replica/,
  /cannot be used with replica instances/,
];

export function codeOf(reply: string): string | undefined {
  return CODE.exec(reply)?.[1];
}

export function isPassing(reply: string): boolean {
  return PASSING_CODES.includes(codeOf(reply) ?? '') || PASSING_TEXTS.some((text) => text.test(reply));
}

export function isSlotMoving(reply: string): boolean {
  return codeOf(reply) === 'ASK' || codeOf(reply) === 'TRYAGAIN';
}

export function isFull(reply: string): boolean {
  return /\bOOM command/.test(reply);
}

/** Whether a new connection may lead to a better server: the address may by now be that of the new primary. */
export function isWrongServer(reply: string): boolean {
  return ['CLUSTERDOWN', 'MASTERDOWN', 'MOVED', 'READONLY', 'REDIRECT'].includes(codeOf(reply) ?? '');
}

/** In words for people, where Redis's own would not help. */
export function explain(reply: string): string | undefined {
  if (isSlotMoving(reply)) return "the queue's slot is moving to another node";
  if (codeOf(reply) === 'MOVED') return `the queue's node is ${reply.split(' ')[2]}`;
  if (codeOf(reply) === 'READONLY') return 'it is a read-only replica';
  if (isFull(reply)) return 'Redis is full';
  return undefined;
}
