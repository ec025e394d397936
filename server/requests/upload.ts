// Takes a request's files off the wire: the raw body, or the parts of a multipart one.
import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { shown } from '../../core/base/wording';
import type { Context } from '../context';
import { misuse, Refusal } from '../errors';
import type { Upload } from '../threads/protocol';
import { isListPart, PARTS } from './parameters';

const PART_NAMES = Object.keys(PARTS).join(', ');

/** `curl -d @FILE` sends this type and joins the lines, and what is left may well be read as another network. */
const FORM = 'application/x-www-form-urlencoded';
/** The start of JSON, XML, a gzip or a workbook. */
// eslint-disable-next-line no-control-regex
const NEEDS_NO_LINES = /^(\xef\xbb\xbf)?\s*[[{<]|^\x1f\x8b|^PK\x03/;
const LOST_LINES =
  "the body has no line break, as if sent with curl's -d, which removes them. Use --data-binary @FILE or -F file=@FILE. " +
  'If it is meant to be one line, give it the Content-Type text/plain.';

/** The files last until `use` is over. */
export async function withUpload<T>(
  context: Context,
  request: FastifyRequest,
  use: (upload: Upload) => Promise<T>,
): Promise<T> {
  const files: Upload = {};
  try {
    await receive(context, request, files);
    return await use(files);
  } finally {
    for (const file of Object.values(files)) await context.spool.release(file?.content);
  }
}

async function receive({ settings, spool, metrics }: Context, request: FastifyRequest, files: Upload): Promise<void> {
  const { maxUpload, stallSeconds } = settings;
  const { raw } = request;
  if (Number(request.headers['content-length']) > maxUpload) throw tooLarge(maxUpload);
  let bytes = 0;
  let mayHaveLostLines = request.headers['content-type'] === FORM;
  async function* counted(stream: Readable): AsyncGenerator<Buffer> {
    // Destroying the stream would close the connection, and the client would never learn the cause.
    for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((bytes += chunk.length) > maxUpload) throw tooLarge(maxUpload);
      const isStart = bytes === chunk.length;
      mayHaveLostLines &&= !chunk.includes('\n') && !(isStart && NEEDS_NO_LINES.test(chunk.toString('latin1', 0, 16)));
      yield chunk;
    }
  }

  const { socket } = raw;
  socket.setTimeout(1000 * stallSeconds);
  try {
    if (!request.isMultipart()) {
      const content = await spool.store(counted(raw));
      if (bytes > 0) files.file = { name: 'upload', content };
      if (bytes > 0 && mayHaveLostLines) throw misuse(LOST_LINES);
      return;
    }
    // One byte more than the limit gets through, so that `counted` refuses the file before the parser cuts it short.
    for await (const part of request.files({ isPartAFile: () => true, limits: { fileSize: maxUpload + 1 } })) {
      const { fieldname, filename } = part;
      if (!Object.hasOwn(PARTS, fieldname)) {
        throw misuse(`there is no part ${shown(String(fieldname))}, only ${PART_NAMES}. Options go in the query.`);
      }
      const key = isListPart(fieldname) && files[fieldname] ? `${fieldname} ${Object.keys(files).length}` : fieldname;
      if (files[key] !== undefined) throw misuse(`the part "${fieldname}" is given twice. One request makes one job.`);
      const content = await spool.store(counted(part.file));
      // Forms and generated clients send the parts that were left empty, too. An empty file has a name.
      if (filename || content.length > 0) files[key] = { name: filename?.slice(-255) || fieldname, content };
    }
  } catch (error) {
    throw error instanceof Refusal ? error : misuse(`the upload is broken (${(error as Error).message}).`);
  } finally {
    socket.setTimeout(0);
    metrics.countUpload(bytes);
  }
}

function tooLarge(limit: number): Refusal {
  const advice = 'Compress the file with gzip, or start the server with a larger --max-upload.';
  return new Refusal(
    413,
    'limit-exceeded',
    `the upload is over the limit of ${limit.toLocaleString('en-US')} bytes. ${advice}`,
  );
}
