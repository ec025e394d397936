// Where files are taken: the page before there is a draft, and the head of the page that shows one.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';
import { goTo, jobAddress } from '../address';
import { withQuery } from '../api';
import { type Draft, setDraft } from './draft';
import { EXAMPLES } from './examples';

type OnFiles = (files: File[]) => Promise<void>;

export function StartPage({ waiting, onFiles }: { waiting: Draft | undefined; onFiles: OnFiles }): JSX.Element {
  return (
    <div class="start">
      <h1>Which links does your network need?</h1>
      <p class="lead">Find the cheapest design that no single failure cuts apart, with a proof of how good it is.</p>
      {waiting && (
        <p class="advice">
          You have a draft: <a href={waiting.address}>go on with {printable(waiting.name)}</a>
        </p>
      )}
      <FileTarget kind="drop" onFiles={onFiles}>
        <b>Drop a file here, or choose one</b>
        <small>
          A table of links (CSV or Excel); an EPANET, pandapower or MATPOWER model; GeoJSON, a GeoPackage, a shapefile,
          KML or OpenStreetMap; GraphML, GML, DOT and more. Choose several at once for links with their nodes, or the
          parts of a shapefile.
        </small>
      </FileTarget>
      <h2>Or try an example</h2>
      <ul class="examples">
        {EXAMPLES.map(({ file, title, note }) => (
          <li key={file}>
            <a href={withQuery('#/', { example: file })}>
              <b>{title}</b> <small>{note}</small>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function DraftHeader({ draft: { name, values }, onFiles }: { draft: Draft; onFiles: OnFiles }): JSX.Element {
  const discard = (): void => {
    goTo('#/');
    setDraft(undefined);
  };
  return (
    <header>
      <div>
        <p class="name">
          {values.from === undefined ? (
            'New job'
          ) : (
            <>
              New job, from <a href={jobAddress(values.from)}>an earlier one</a>
            </>
          )}
        </p>
        <h1>{printable(name)}</h1>
      </div>
      <div class="buttons">
        <FileTarget kind="button" onFiles={onFiles}>
          Choose another file
        </FileTarget>
        <button type="button" onClick={discard}>
          Start afresh
        </button>
      </div>
    </header>
  );
}

/** A file may be dropped anywhere on the page: one that missed would replace the console in its tab. */
function FileTarget({
  kind,
  onFiles,
  children,
}: {
  kind: string;
  onFiles: OnFiles;
  children: ComponentChildren;
}): JSX.Element {
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null | undefined): void => void (files?.length && onFiles([...files]));
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      const isOwnField = event.target instanceof HTMLInputElement && event.target.type === 'file';
      setOver(event.type === 'dragover' && !isOwnField);
      if (isOwnField) return;
      event.preventDefault();
      if (event.type === 'drop') take(event.dataTransfer?.files);
    };
    const types = ['dragover', 'dragleave', 'drop'] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => types.forEach((type) => removeEventListener(type, onDrag));
  }, []);
  return (
    <label class={`${kind} ${isOver ? 'over' : ''}`}>
      {children}
      <input
        type="file"
        multiple
        class="unseen"
        onChange={({ currentTarget }) => {
          take(currentTarget.files);
          // The same file may be chosen again, once it is mended.
          currentTarget.value = '';
        }}
      />
    </label>
  );
}
