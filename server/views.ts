// The replies that are the server's own, and not the library's. The console reads them by these types.
import type { Advice } from '../core/base/errors';
import type { Assessment } from '../core/output/facts/assessment';
import type { Detours } from '../core/output/facts/detours';
import type { Inspection as OwnInspection } from '../core/output/inspection/inspect';
import type { ViewerData } from '../core/output/report/map/viewer-data';
import type { EarStory } from '../core/output/report/story/story';
import type { Result } from '../core/problem/result';
import type { Comparison } from '../producer/types';
import type { JobStatus } from '../queue/job';

/** `reason` is the message without its suggestion. Both name options as parameters. */
export interface ErrorView extends Advice {
  readonly code: string;
  readonly message: string;
  readonly reason: string;
  /** The multipart part whose file is at fault, unless that is the network's. */
  readonly part?: string;
}

export type JobView = Omit<JobStatus, 'error'> & { error?: ErrorView };

export type Inspection = OwnInspection & { readonly map?: MapView };

/** What the console shows of an answer, beyond its summary. */
export interface AnswerView {
  readonly result: Result;
  readonly assessment: Assessment;
  /** Once the job is over. */
  readonly detours?: Detours;
  readonly map: MapView;
  /** Of the formats that need coordinates or a model, those in which this answer can be written. */
  readonly formats: string[];
}

/** On the map, the links that all answers have are drawn as existing, and those that differ as added. */
export interface ComparisonView extends Omit<Comparison, 'jobs' | 'links'> {
  readonly jobs: JobView[];
  /** With a map: `ends` are places in the viewer's nodes, and `path` is for a link that is not drawn straight. */
  readonly links: (Comparison['links'][number] & {
    readonly ends?: readonly [number, number];
    readonly path?: string;
  })[];
  readonly map?: MapView;
}

export type MapView = Drawn | { readonly excuse: string };

export interface Drawn {
  /** The report's own figure, as HTML in which all names are escaped. */
  readonly figure: string;
  readonly viewer: ViewerData;
  /** Where the paper's stage ran, and the network is small. */
  readonly ears?: EarStory;
}
