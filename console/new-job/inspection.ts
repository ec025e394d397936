import { useEffect, useState } from 'preact/hooks';
import type { Inspection, MapView } from '../../server/views';
import { type ApiError, asApiError, upload, withQuery } from '../api';
import type { Files, Reading } from './reading-fields';

export interface Inspected {
  readonly inspection?: Inspection;
  readonly map?: MapView;
  readonly error?: ApiError;
  /** The share that is uploaded, while a reading is under way. The fields above are then those of the one before. */
  readonly progress?: number;
}

/** Reads the files whenever they or the options change. The map comes afterwards, since a layout takes seconds. */
export function useInspection(files: Files, reading: Reading): Inspected {
  const [state, setState] = useState<Inspected>({ progress: 0 });
  const { file, nodes, add } = files;
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const onProgress = (progress: number): void => setState((old) => ({ ...old, progress }));
    const read = async (): Promise<void> => {
      onProgress(0);
      const inspection = await upload<Inspection>(
        // Candidates take the place of `add=any`, by which a table of sites was read.
        withQuery('v1/inspect', add ? { ...reading, add: undefined } : reading),
        { file, nodes, add },
        signal,
        onProgress,
      );
      setState({ inspection, map: inspection.map });
      if (inspection.map !== undefined) return;
      const drawn = upload<Inspection>(withQuery('v1/inspect', { ...reading, map: true }), { file, nodes }, signal);
      const { map } = await drawn.catch((error: unknown) => ({ map: { excuse: asApiError(error).message } }));
      if (!signal.aborted) setState({ inspection, map });
    };
    read().catch((error: unknown) => signal.aborted || setState({ error: asApiError(error) }));
    return () => controller.abort();
  }, [file, nodes, add, reading]);
  return state;
}
