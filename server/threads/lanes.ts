// What the quick thread takes on: work of a few tens of milliseconds, or at worst a few hundred.
import type { JobStatus } from '../../producer';
import type { UploadTask } from './protocol';

/** A stored job's nodes and links together, and its bytes, in which candidates and geometry count too. */
const SMALL_JOB = { elements: 5000, bytes: 2 ** 17 } as const;
/** What a small upload may unfold to. It is more than 64 KiB can list one by one. */
const SMALL_UPLOAD = { elements: 20_000, bytes: 2 ** 20 } as const;

export function isSmallJob({ vertices, edges, inputBytes }: JobStatus): boolean {
  return vertices + edges <= SMALL_JOB.elements && inputBytes <= SMALL_JOB.bytes;
}

/**
 * The task under low limits, since a few bytes can unfold to millions of links. Undefined if no limit bounds its time:
 * the readers of binary formats and of OpenStreetMap are slow to start, and a wide `snap` or `attach` compares all pairs.
 */
export function asQuickTask(task: UploadTask): UploadTask | undefined {
  const { upload, options, limits } = task;
  const isSmallText = Object.values(upload).every(
    (file) => file?.content instanceof Uint8Array && isPlain(file.content),
  );
  if (!isSmallText || options.snap || options.attach) return undefined;
  return {
    ...task,
    limits: {
      bytes: Math.min(limits.bytes, SMALL_UPLOAD.bytes),
      vertices: Math.min(limits.vertices, SMALL_UPLOAD.elements),
      edges: Math.min(limits.edges, SMALL_UPLOAD.elements),
    },
  };
}

function isPlain(bytes: Uint8Array): boolean {
  return !bytes.includes(0) && !Buffer.from(bytes).includes('<osm');
}
