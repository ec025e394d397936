import { buildGraph, type EdgeList } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { type Reach, reaches } from './rules';

/** Vertices of one kind that lie in one cube, whose side is the greatest length. */
interface Cell {
  readonly place: number[];
  readonly members: number[];
  unvisited: number[];
  /** The cells in which its members' neighbours can lie. */
  near?: Cell[];
}

/**
 * At most 2n of the pairs that may be joined and have no link, which survive each single failure that all such pairs
 * survive: a breadth-first forest, and one of the rest (Cheriyan, Kao and Thurimella 1993). So they can stand for all
 * of them when blocks are found, whatever other links there are. About O(n + m), and O(n²) for a matrix.
 */
export function spanningPairs(links: EdgeList, reach: Reach): Int32Array {
  const { vertexCount, firstArc, arcHead } = buildGraph(links);
  const cellOf = sortIntoCells(vertexCount, reach);
  const cells = new Set(cellOf);
  const pairs = new IntList();
  const linkedTo = new Int32Array(vertexCount).fill(-1);

  const growForest = (other?: Int32Array): Int32Array => {
    const parent = new Int32Array(vertexCount).fill(-1);
    for (const cell of cells) cell.unvisited = cell.members;
    for (let root = 0; root < vertexCount; root++) {
      if (parent[root] >= 0) continue;
      const queue = [(parent[root] = root)];
      for (const u of queue) {
        for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) linkedTo[arcHead[arc]] = u;
        const visit = (v: number): boolean => {
          if (linkedTo[v] === u || other?.[u] === v || other?.[v] === u || !reaches(reach, u, v)) return false;
          parent[v] = u;
          queue.push(v);
          pairs.append([u, v]);
          return true;
        };
        for (const cell of cellOf[u].near!) {
          if (cell.unvisited.length > 0) cell.unvisited = cell.unvisited.filter((v) => parent[v] < 0 && !visit(v));
        }
      }
    }
    return parent;
  };
  growForest(growForest());
  return pairs.view();
}

function sortIntoCells(vertexCount: number, { lengths: { space }, maxLength, kinds }: Reach): Cell[] {
  const axes = space === undefined || maxLength === undefined ? [] : [0, 1, 2];
  const side = axes.length > 0 ? (maxLength! + space!.slack) * (1 + 1e-6) || 1 : 0;
  const cells = new Map<string, Cell>();
  const cellOf = Array.from({ length: vertexCount }, (_, v) => {
    const place = [kinds?.[v] ?? 0, ...axes.map((axis) => Math.floor(space!.points[3 * v + axis] / side))];
    const cell = cells.get(place.join()) ?? { place, members: [], unvisited: [] };
    if (cell.members.push(v) === 1) cells.set(place.join(), cell);
    return cell;
  });
  for (const cell of cells.values()) {
    let keys = [String(cell.place[0])];
    for (const at of cell.place.slice(1)) keys = keys.flatMap((key) => [-1, 0, 1].map((step) => `${key},${at + step}`));
    cell.near = keys.flatMap((key) => cells.get(key) ?? []);
  }
  return cellOf;
}
