import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { printable } from '../../core/output/report/markup';
import { withQuery } from '../api';
import { EXAMPLES } from './examples';

/** A file may be dropped anywhere on the page: one that missed would replace the console in its tab. */
export function DropZone({ chosen, onFile }: { chosen: string | undefined; onFile(file: File): void }): JSX.Element {
  const [isOver, setOver] = useState(false);
  const [isSeveral, setSeveral] = useState(false);
  const take = (files: FileList | null | undefined): void => {
    setSeveral((files?.length ?? 0) > 1);
    if (files?.length === 1) onFile(files[0]);
  };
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
  const input = (
    <input
      type="file"
      class="unseen"
      onChange={({ currentTarget }) => {
        take(currentTarget.files);
        // The same file may be chosen again, once it is mended.
        currentTarget.value = '';
      }}
    />
  );
  const several = isSeveral && (
    <p role="alert" class="problem">
      Drop one file: the links. A file of nodes has a field of its own.
    </p>
  );
  if (chosen !== undefined) {
    return (
      <>
        <header>
          <div>
            <p class="name">New job</p>
            <h1>{printable(chosen)}</h1>
          </div>
          <label class={`button ${isOver ? 'over' : ''}`}>Choose another file{input}</label>
        </header>
        {several}
      </>
    );
  }
  return (
    <div class="start">
      <h1>Which links does your network need?</h1>
      <p class="lead">Find the cheapest design that no single failure cuts apart, with a proof of how good it is.</p>
      <label class={`drop ${isOver ? 'over' : ''}`}>
        <b>Drop a file here, or choose one</b>
        <small>
          A table of links (CSV or Excel), GeoJSON, GraphML, GML, DOT, TSPLIB, an edge list and more, gzipped or not
        </small>
        {input}
      </label>
      {several}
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
