/** Lets work in, in order, while it fits both a count and a total weight. What is too heavy for the gate goes in alone. */
export class Gate {
  private inside = 0;
  private weight = 0;
  private readonly waiting: { weight: number; admit(): void }[] = [];

  constructor(
    private readonly places: number,
    private readonly capacity: number = Infinity,
  ) {}

  /** Resolves to the function that leaves again. */
  async enter(weight: number = 0): Promise<() => void> {
    await new Promise<void>((admit) => {
      this.waiting.push({ weight, admit });
      this.admitWaiting();
    });
    return () => {
      this.inside--;
      this.weight -= weight;
      this.admitWaiting();
    };
  }

  private admitWaiting(): void {
    while (this.waiting.length > 0) {
      const { weight, admit } = this.waiting[0];
      if (this.inside > 0 && (this.inside >= this.places || this.weight + weight > this.capacity)) return;
      this.waiting.shift();
      this.inside++;
      this.weight += weight;
      admit();
    }
  }
}
