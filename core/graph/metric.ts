/** The distance between any two vertices, without a table of all pairs unless the input is one. */
export interface Metric {
  /** Symmetric, finite, and 0 or more. It need not obey the triangle inequality. */
  distance(u: number, v: number): number;
  /** For searching: no distance is less than the straight line between the two points, less `slack`. A matrix has none. */
  readonly space?: {
    /** x, y and z of each vertex. */
    readonly points: Float64Array;
    readonly slack: number;
  };
}
