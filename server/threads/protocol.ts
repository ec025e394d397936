// What passes between the server and its threads.
import type { Limits } from '../../core/formats/reading/limits';
import type { ReadOptions } from '../../core/formats/reading/read';
import type { OutputKind } from '../../core/output/kinds';
import type { JobFailure, OptionChanges, Submission } from '../../producer';
import type { Spooled } from '../requests/spool';

export interface UploadedFile {
  /** As the client calls it. It is only ever shown, and its extension hints at the format. */
  readonly name: string;
  readonly content: Spooled;
}

/** By the name of each part. One that is repeated has a space and a number after it. */
export type Upload = Partial<Record<string, UploadedFile>>;

/** The options of a query, which are all plain values. */
export type UploadOptions = Omit<ReadOptions & OptionChanges, 'signal'>;

export interface UploadTask {
  readonly upload: Upload;
  readonly options: UploadOptions;
  readonly limits: Pick<Limits, 'bytes' | 'vertices' | 'edges'>;
  /** The job whose network and options are used, and with `resume` its answer too. */
  readonly from?: string;
  readonly resume?: boolean;
}

export interface AnswerTask {
  readonly id: string;
  readonly partial: boolean;
}

export interface RenderTask extends AnswerTask {
  readonly kind: OutputKind;
  readonly format: string | undefined;
  /** Where the output goes, unless it is small. */
  readonly path: string;
}

/** A file, and the name of its network. */
export interface Rendered {
  readonly name: string;
  readonly content: Spooled;
  readonly extension: string;
}

export interface ComparisonTask {
  readonly ids: string[];
  readonly limit: number;
  readonly map: boolean;
}

/** A reply that can be large is encoded in the thread. Copying and encoding it would hold up the main one for seconds. */
export type EncodedJson = Uint8Array;

export interface Operations {
  compare(task: ComparisonTask): Promise<EncodedJson>;
  submit(task: UploadTask): Promise<Submission>;
  inspect(task: UploadTask & { readonly map: boolean; readonly limit: number }): Promise<EncodedJson>;
  weakPoints(task: UploadTask & { readonly output: string; readonly path: string }): Promise<Rendered>;
  render(task: RenderTask): Promise<Omit<Rendered, 'name'>>;
  view(task: AnswerTask): Promise<EncodedJson>;
}

export type TaskOf<Name extends keyof Operations> = Parameters<Operations[Name]>[0];
export type ValueOf<Name extends keyof Operations> = Awaited<ReturnType<Operations[Name]>>;

/** An error's own fields do not survive the way back, so it comes as data. */
export type ThreadReply = { value: unknown } | (JobFailure & { stack?: string; part?: string });

/** A request does not wait long for Redis: its client is told to try again. */
export const PATIENCE = { reconnectSeconds: 2, fullSeconds: 1 } as const;
