// The package's last version for CommonJS has no types.
declare module 'flatqueue' {
  export default class FlatQueue<Item> {
    push(item: Item, priority: number): void;
    /** The item of the lowest priority. */
    pop(): Item | undefined;
  }
}
