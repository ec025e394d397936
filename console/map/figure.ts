// The report's figure in the console's page. Its markup comes from the server, where every name was escaped.
import type { Choice } from '../../core/output/report/viewer/choice';
import { startViewer, type Viewer } from '../../core/output/report/viewer/viewer';
import type { Drawn } from '../../server/views';

export class Figure {
  private readonly viewer: Viewer;

  constructor(
    private readonly box: HTMLElement,
    private map: Drawn,
    onChoose: (choice: Choice | undefined) => void,
  ) {
    box.innerHTML = map.figure;
    this.viewer = startViewer(map.viewer, onChoose);
  }

  show(map: Drawn, choice: Choice | undefined): void {
    if (map !== this.map) this.redraw(map);
    this.map = map;
    this.viewer.show(map.viewer, choice);
  }

  close(): void {
    this.viewer.stop();
  }

  /** Only the layers and the caption change, so a drag that is under way goes on, and what was hidden stays so. */
  private redraw(map: Drawn): void {
    const next = document.createElement('template');
    next.innerHTML = map.figure;
    const inputsIn = (root: ParentNode): HTMLInputElement[] => [
      ...root.querySelectorAll<HTMLInputElement>('.legend input'),
    ];
    const before = new Map(inputsIn(this.box).map((input) => [input.name, input]));
    const focused = [...before.values()].find((input) => input === document.activeElement)?.name;
    for (const part of ['#network', 'figcaption']) {
      this.box.querySelector(part)!.replaceChildren(...next.content.querySelector(part)!.childNodes);
    }
    for (const input of inputsIn(this.box)) {
      input.checked = before.get(input.name)?.checked ?? true;
      if (input.name === focused) input.focus({ preventScroll: true });
    }
  }
}
