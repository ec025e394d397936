import { findSurplus } from '../../graph/surplus';
import type { Network, TextColumn } from '../../network/network';
import type { NetworkBuilder } from './builder';
import { firstRows } from './repeats';

/** The entries of an adjacency matrix as edges. A symmetric matrix has each edge twice, which is neither a direction nor a repeat. */
export class MatrixEntries {
  private weighted = false;

  constructor(private readonly builder: NetworkBuilder) {}

  add(u: number, v: number, value: string): void {
    const { builder } = this;
    const edge = builder.addEdge(u, v);
    if (!this.weighted && Number(value) !== 1) {
      this.weighted = true;
      for (let earlier = 0; earlier < edge; earlier++) builder.edgeAttributes.set(earlier, 'weight', '1');
    }
    if (this.weighted) builder.edgeAttributes.set(edge, 'weight', value);
  }

  finish(ids: TextColumn): Network {
    const { builder } = this;
    const { loops, repeats } = findSurplus({ vertexCount: ids.length, ends: builder.ends.view() });
    const oneSided = builder.edgeCount - loops - 2 * repeats;
    builder.listsBothDirections = true;
    if (repeats > 0 && this.valuesMirror(ids.length)) builder.mirrored = repeats;
    // One triangle alone is a common way to write a symmetric matrix.
    if (repeats > 0) builder.directedEdges += oneSided;
    return builder.finish(ids);
  }

  private valuesMirror(vertexCount: number): boolean {
    if (!this.weighted) return true;
    const weights = this.builder.edgeAttributes.column('weight')?.finish();
    const first = firstRows({ vertexCount, ends: this.builder.ends.view() });
    return first.every((other, row) => other < 0 || other === row || weights?.get(other) === weights?.get(row));
  }
}
