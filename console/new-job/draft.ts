// A job that is not submitted yet. The browser keeps it, with its files, until it is submitted or discarded.
import { delMany, getMany, setMany } from 'idb-keyval';
import type { Files } from '../api';
import { Observable } from '../observable';
import type { Values } from '../options/values';

export interface Draft {
  /** Tells two drafts of one file's name apart. */
  readonly id: number;
  readonly name: string;
  /** That of the view which shows it. */
  readonly address: string;
  readonly files: Files;
  /** Beside the options, they hold the choices that goal.ts turns into options. */
  readonly values: Values;
  /** Then it is only there for Back to lead to, for another goal. */
  readonly isSubmitted?: boolean;
}

export type DraftContent = Omit<Draft, 'id' | 'address'>;

/** `null` until the stored one has been looked for. */
export const currentDraft = new Observable<Draft | undefined | null>(null);

const [FIELDS, FILES] = ['biconnect-draft', 'biconnect-draft-files'];
let storedFiles: Files | undefined;

export function startDraft(draft: Omit<Draft, 'id'>): void {
  setDraft({ ...draft, id: Math.random() });
}

export function changeDraft(changes: Partial<Draft>): void {
  setDraft({ ...currentDraft.value!, isSubmitted: false, ...changes });
}

export function setDraft(draft: Draft | undefined): void {
  currentDraft.set(draft);
  // Where the browser has no room or allows no storage, the draft lasts as long as the page.
  store(draft).catch(() => undefined);
}

/** The files may be large, so they are stored apart, and only when they change. */
async function store(draft: Draft | undefined): Promise<void> {
  if (draft === undefined || draft.isSubmitted) {
    storedFiles = undefined;
    return delMany([FIELDS, FILES]);
  }
  const { files, ...fields } = draft;
  const entries: [string, object][] = [[FIELDS, fields]];
  if (files !== storedFiles) entries.push([FILES, { id: draft.id, files }]);
  storedFiles = files;
  return setMany(entries);
}

async function restore(): Promise<Draft | undefined> {
  const [fields, stored] = await getMany<Draft | undefined>([FIELDS, FILES]);
  // Two tabs may have written one half each.
  if (fields === undefined || fields.id !== stored?.id) return undefined;
  storedFiles = stored.files;
  return { ...fields, files: stored.files };
}

void restore()
  .catch(() => undefined)
  .then((draft) => currentDraft.value === null && currentDraft.set(draft));
