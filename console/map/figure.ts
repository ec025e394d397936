// The report's figure in the console's page. Its markup comes from the server, where every name was escaped.
import { startViewer, type Viewer } from '../../core/output/report/map/viewer';
import { type Markup, markup } from '../../core/output/report/markup';
import type { Drawn } from '../../server/views';
import type { Failure } from './failure';
import { failureAt, pathOf } from './pick';

/** What to mark on the map. */
export interface Damage {
  readonly failure: Failure;
  readonly before: readonly number[];
  readonly after?: readonly number[];
}

const [FAILED, SAVED, INK, PAPER] = ['#c1121f', '#0a7553', '#17222e', '#ffffff'];

export class Figure {
  private readonly viewer: Viewer;

  constructor(
    private readonly box: HTMLElement,
    private map: Drawn,
    onPick: (failure: Failure | undefined) => void,
  ) {
    box.innerHTML = map.figure;
    this.viewer = startViewer(map.viewer, (x, y, pixel) => onPick(failureAt(this.map, x, y, pixel)));
  }

  show(map: Drawn, damage: Damage | undefined): void {
    if (map !== this.map) this.redraw(map);
    this.map = map;
    this.box.querySelector('#damage')?.remove();
    if (damage !== undefined)
      this.box.querySelector('#layers')!.insertAdjacentHTML('beforeend', marksOf(map, damage).source);
    this.viewer.repaint(map.viewer);
  }

  close(): void {
    this.viewer.stop();
  }

  /** Only the layers and the legend change, so a drag that is under way goes on, and what was hidden stays so. */
  private redraw(map: Drawn): void {
    const next = document.createElement('template');
    next.innerHTML = map.figure;
    const inputsIn = (root: ParentNode): HTMLInputElement[] => [
      ...root.querySelectorAll<HTMLInputElement>('.legend input'),
    ];
    const before = new Map(inputsIn(this.box).map((input) => [input.name, input]));
    const focused = [...before.values()].find((input) => input === document.activeElement)?.name;
    for (const part of ['#layers', '.legend']) {
      this.box.querySelector(part)!.replaceChildren(...next.content.querySelector(part)!.childNodes);
    }
    for (const input of inputsIn(this.box)) {
      input.checked = before.get(input.name)?.checked ?? true;
      if (input.name === focused) input.focus({ preventScroll: true });
    }
  }
}

/** Nodes that stay cut off are filled, and those that the answer saves are hollow. */
function marksOf(map: Drawn, { failure, before, after = before }: Damage): Markup {
  const { nodes } = map.viewer;
  const dots = (some: readonly number[]): string => some.map((v) => `M${nodes[v].x} ${nodes[v].y}h0`).join('');
  const stroke = (path: string, colour: string, width: number, least: number, cap = 'round'): Markup =>
    markup`<path fill="none" stroke="${colour}" stroke-linecap="${cap}"
 data-width="${width}" data-least="${least}" d="${path}"/>`;
  const stillCut = new Set(after);
  const saved = dots(before.filter((v) => !stillCut.has(v)));
  const [failed, width] = 'node' in failure ? [dots([failure.node]), 17] : [pathOf(map, failure.link), 6];
  return markup`<g id="damage">${[
    stroke(saved, SAVED, 16, 0.35),
    stroke(saved, PAPER, 9, 0.35),
    stroke(dots(after), FAILED, 14, 0.35),
    stroke(failed, INK, width + 4, 1, 'node' in failure ? 'square' : 'round'),
    stroke(failed, FAILED, width, 1, 'node' in failure ? 'square' : 'round'),
  ]}</g>`;
}
