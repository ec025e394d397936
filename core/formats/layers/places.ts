import { positionName } from '../../network/geo/shapes';

/** The places that may become nodes. Those that the file names come first, and never merge with each other. */
export class Places {
  readonly x: number[] = [];
  readonly y: number[] = [];
  private readonly names: string[] = [];
  private readonly byName = new Map<string, number>();
  private readonly byPosition = new Map<string, number>();

  constructor(private readonly onEarth: boolean) {}

  /** How many have names. */
  get fixed(): number {
    return this.names.length;
  }

  addNamed(name: string, x: number, y: number): void {
    if (this.byName.has(name.normalize())) return;
    this.byName.set(name.normalize(), this.names.length);
    this.names.push(name);
    this.add(x, y);
  }

  named(name: string | undefined): number | undefined {
    return name === undefined ? undefined : this.byName.get(name.normalize());
  }

  find(x: number, y: number): number | undefined {
    return this.byPosition.get(this.keyOf(x, y));
  }

  at(x: number, y: number): number {
    return this.find(x, y) ?? this.add(x, y);
  }

  idOf(place: number): string {
    return this.names[place] ?? positionName(this.x[place], this.y[place]);
  }

  private keyOf(x: number, y: number): string {
    return positionName(this.onEarth && (x <= -180 || x > 180) ? x - 360 * Math.sign(x) : x, y);
  }

  private add(x: number, y: number): number {
    const position = this.keyOf(x, y);
    if (!this.byPosition.has(position)) this.byPosition.set(position, this.x.length);
    this.y.push(y);
    return this.x.push(x) - 1;
  }
}
