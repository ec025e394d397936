import { extensionOf } from '../../core/formats/formats';
import { REVIEW_FORMATS, renderWeakPoints } from '../../core/output/inspection/files';
import { review } from '../../core/output/inspection/inspect';
import { usageError } from '../ending';
import type { OutputFlags, ReadFlags, SolveFlags } from '../flags';
import { settingsOf } from '../input/attached';
import { inspectionLines, mendingLines, MOST_SHOWN } from '../output/inspection';
import { IN_KIND, type Target } from '../output/targets';
import { writeFile } from '../output/write';
import { Run } from '../running/run';

type Flags = SolveFlags & ReadFlags & Pick<OutputFlags, 'output' | 'report' | 'json'> & { limit?: number };

export async function run(files: string[], flags: Flags): Promise<number> {
  const settings = settingsOf(flags);
  const limit = flags.limit ?? (flags.json ? undefined : MOST_SHOWN);
  const work = await Run.prepare(files, flags);
  work.outputs.targets.forEach(settleFormat);
  return work.forEachGraph(async ({ network, attached, path }, planned) => {
    const found = review(network, { ...settings, ...attached, limit });
    for (const { kind, path, format } of planned) {
      const page = kind === 'report' && (await import('../../core/output/report/index.js')).renderReview(found);
      await writeFile(path, page ? await page : renderWeakPoints(found, format!));
    }
    const { inspection } = found;
    const written = planned.map((target) => target.path).filter((each) => each !== '-');
    const lines = [...inspectionLines(found, written), ...mendingLines(found, path, flags)];
    return { outcome: Promise.resolve({ name: network.name, inspection, lines }) };
  });
}

/** A list is CSV unless its name says otherwise. */
function settleFormat(target: Target): void {
  const { kind, path } = target;
  if (kind === 'report') return;
  if (path.endsWith(IN_KIND) || extensionOf(path) === '') target.format = 'csv';
  if (REVIEW_FORMATS.includes(target.format!)) return;
  throw usageError(`${path}: weak points are written as .csv, .xlsx or .geojson. For the map, use --report FILE.html.`);
}
