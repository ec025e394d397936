// A draft that takes the stored files and the options of a job.
import type { Setting } from '../../core/output/words/advice';
import type { JobView } from '../../server/views';
import { goTo } from '../address';
import { withQuery } from '../api';
import type { Value } from '../options/words';
import { type DraftContent, startDraft } from './draft';
import { valuesFor } from './goal';

export function draftFrom({ id, name, options = {}, hasCandidates }: JobView, change?: Setting): DraftContent {
  const settings: [string, Value][] = Object.entries(options);
  if (hasCandidates) settings.push(['add', 'file']);
  const suggested = change?.suggestedValue ?? (change?.option === 'add' ? 'file' : undefined);
  if (suggested !== undefined) settings.push([change!.option, suggested]);
  const isPriced = options.cost !== undefined || options.distance;
  const values = {
    from: id,
    toChange: suggested === undefined ? change?.option : undefined,
    aim: isPriced ? 'cheapest' : 'fewest',
    price: isPriced ? undefined : 'count',
    storedCandidates: hasCandidates && change?.option !== 'add' ? 'true' : undefined,
  };
  return { name, files: {}, values: Object.assign(values, ...settings.map((setting) => valuesFor(...setting))) };
}

export function changeAndSolveAgain(job: JobView, change?: Setting): void {
  const address = withQuery('#/', { from: job.id });
  startDraft({ ...draftFrom(job, change), address });
  goTo(address);
}
