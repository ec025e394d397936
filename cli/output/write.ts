import { type Content, writeToStream, writeWhole } from '../../core/formats/files';
import { type Answer, renderOutput } from '../../core/output/render';
import { fileOutput } from '../terminal/terminal';
import type { Target } from './targets';

export function writeFile(path: string, content: Content): Promise<void> {
  return path === '-' ? writeToStream(fileOutput(), content) : writeWhole(path, content);
}

/** One file that fails does not cost the others. `signal` gives up the drawings. */
export async function writeOutputs(planned: Target[], answer: Answer, signal?: AbortSignal): Promise<void> {
  const errors: unknown[] = [];
  for (const { kind, path, format } of planned) {
    try {
      const isDrawn = kind === 'report' || kind === 'drawing';
      const content = isDrawn
        ? (await import('./drawing.js')).drawAside(kind, answer, signal)
        : renderOutput(kind, answer, format);
      await writeFile(path, await content);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
