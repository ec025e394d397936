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

/** For some of the vertices, numbered by their places in the list. */
export function metricAmong({ distance, space }: Metric, members: ArrayLike<number>): Metric {
  const points =
    space && new Float64Array(3 * members.length).map((_, i) => space.points[3 * members[Math.floor(i / 3)] + (i % 3)]);
  return {
    distance: (u, v) => distance(members[u], members[v]),
    ...(points && { space: { points, slack: space.slack } }),
  };
}
