import { useEffect, useState } from 'preact/hooks';
import type { Inspection, MapView } from '../../server/views';
import { ApiError, asApiError, connection, upload } from '../api';
import { useObserved } from '../observable';
import type { Draft } from './draft';
import { pathOf, readingRequest, type Request } from './goal';

/** So many weak points take about 10 MB. */
const MOST_LISTED = 100_000;

export interface Inspected {
  /** The last that was read, even if the latest reading failed. */
  readonly inspection?: Inspection;
  readonly map?: MapView;
  readonly error?: ApiError;
  /** The share that is uploaded, while a reading is under way. The fields above are then those of the one before. */
  readonly progress?: number;
  retry(): void;
}

/** Reads the files whenever they or the options change. The map comes afterwards, since a layout takes seconds. */
export function useInspection(draft: Draft): Inspected {
  const [state, setState] = useState<Omit<Inspected, 'retry'> & { key?: string }>({});
  const [round, setRound] = useState(0);
  const retry = (): void => setRound(round + 1);
  const key = `${round} ${keyOf(draft)}`;
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const change = (changes: typeof state): void =>
      void (signal.aborted || setState((old) => ({ ...old, ...changes })));
    const read = async (): Promise<void> => {
      const request = readingRequest(draft.values, draft.files);
      const path = pathOf('v1/inspect', request, `limit=${MOST_LISTED}`);
      const inspection = await upload<Inspection>(path, request.files, signal, (progress) => change({ progress }));
      if (inspection.vertices === 0) throw emptiness(inspection);
      change({ key, inspection, error: undefined, progress: 0 });
      change({ map: inspection.map ?? (await draw(request, signal)) });
    };
    read().catch((error: unknown) => change({ key, error: asApiError(error), progress: 0 }));
    return () => controller.abort();
  }, [key]);

  const isConnected = useObserved(connection) === 'fine';
  useEffect(() => void (isConnected && state.error?.isPassing && retry()), [isConnected]);
  return { ...state, progress: state.key === key ? undefined : (state.progress ?? 0), retry };
}

/** A program may solve an empty network among many. A person who chose one has made a mistake. */
function emptiness({ name }: Inspection): ApiError {
  return new ApiError(422, {
    code: 'malformed-input',
    reason: `${name}: holds no links, so there is nothing to solve.`,
  });
}

async function draw(request: Request, signal: AbortSignal): Promise<MapView | undefined> {
  try {
    return (await upload<Inspection>(pathOf('v1/inspect', request, 'limit=0&map=true'), request.files, signal)).map;
  } catch (error) {
    return { excuse: asApiError(error).message };
  }
}

/** It changes when what is to be read does. */
function keyOf({ values, files }: Draft): string {
  try {
    const request = readingRequest(values, files);
    const parts = Object.entries(request.files).flatMap(
      ([part, some]) => some?.map(({ name, size, lastModified }) => [part, name, size, lastModified]) ?? [],
    );
    return JSON.stringify(parts) + request.search;
  } catch (error) {
    return JSON.stringify(asApiError(error).fault);
  }
}

export function progressWords(share: number, afterwards: string): string {
  return share > 0 && share < 1 ? `Uploading… ${Math.floor(100 * share)}\u00a0%` : afterwards;
}
