// The drawing and the page's script share these rules.

export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly name: string;
  /** The direction, as an angle, in which the node's links leave most room for its name. */
  readonly open: number;
}

/** x and y are the middle of the text's baseline. */
export interface Label {
  readonly text: string;
  /** Whose it is, as a place among the spots. */
  readonly spot: number;
  readonly x: number;
  readonly y: number;
}

/** How large lines and nodes are drawn, when nodes are typically this many pixels apart. */
export function markScale(spacing: number): number {
  return Math.min(1.1, Math.max(0.2, Math.sqrt(spacing / 50)));
}

/** Puts 12-pixel names beside the nodes in view, earlier ones first, where they cover neither each other nor a node. None in a crowd. */
export function placeLabels(spots: readonly Spot[], width: number, height: number): Label[] {
  const inView = spots
    .map((spot, place) => ({ ...spot, place }))
    .filter(({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height);
  if (inView.length > (width * height) / 3000) return [];
  // Boxes are a centre, and half a width and height. A name stays further from other nodes than from its own, or it would seem theirs.
  const taken = inView.map(({ x, y }) => ({ x, y, w: 12, h: 7 }));
  const labels: Label[] = [];
  for (const [own, { x, y, name, open, place }] of inView.entries()) {
    const letters = [...name];
    // Its end stays, since that is where names that are alike differ.
    const text = letters.length > 24 ? [...letters.slice(0, 16), '…', ...letters.slice(-7)].join('') : name;
    // East Asian letters are twice as wide as ours, and capitals a third wider.
    const ems = [...text].reduce(
      (sum, letter) => sum + (letter >= '\u2e80' ? 1 : letter === letter.toLowerCase() ? 0.52 : 0.7),
      0,
    );
    const [w, h] = [6 * ems + 3, 7];
    const free = [0, 1, -1, 2, -2, 3, -3, 4]
      .map((turn) => (Math.round(open / (Math.PI / 4)) + turn) * (Math.PI / 4))
      .map((angle) => [Math.cos(angle), Math.sin(angle)])
      .map(([right, down]) => ({
        x: x + Math.round(right) * w + 6 * right,
        y: y + Math.round(down) * h + 6 * down,
        w,
        h,
      }))
      .filter((box) => box.x >= w && box.x + w <= width && box.y >= h && box.y + h <= height)
      .find((box) =>
        taken.every(
          (other, i) => i === own || Math.abs(box.x - other.x) > w + other.w || Math.abs(box.y - other.y) > h + other.h,
        ),
      );
    if (free === undefined) continue;
    taken.push(free);
    labels.push({ text, spot: place, x: free.x, y: free.y + 4 });
  }
  return labels;
}
