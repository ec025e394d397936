import { SparseVector } from '../../simplex/sparse';
import { type Knot, pathTo, type TreeNode } from './knot';
import type { Root } from './root';

/**
 * An answer costs the root's objective, plus each row's weight times its slack, plus each column's reduced cost times
 * its move. A tree's gain rests on a part of these terms, its claim. Gains add up where the claims do not overdraw a
 * term.
 */
export interface Claim {
  readonly knot: Knot;
  /** How much of each row's weight, and of the size of each column's reduced cost. */
  readonly rows: Map<number, number>;
  readonly columns: Map<number, number>;
  /** The entries looked at. */
  readonly operations: number;
}

/** A leaf that gains more than its knot needs only this share of its shift, and so claims less. */
export function shareOf(knot: Knot, leaf: TreeNode): number {
  return knot.gain / leaf.gain;
}

export function claimOf(root: Root, knot: Knot): Claim {
  const {
    reducedCosts,
    arena: { model },
  } = root;
  const [entries, starts] = [model.entries.items, model.rowStarts.items];
  const rows = new Map<number, number>();
  const columns = new Map<number, number>();
  const need = (terms: Map<number, number>, term: number, amount: number): void => {
    if (amount > (terms.get(term) ?? 0)) terms.set(term, amount);
  };
  const loads = new SparseVector(model.columnCount);
  let operations = 0;
  for (const { node, isLeaf } of knot.proof()) {
    if (!isLeaf) continue;
    const share = shareOf(knot, node);
    node.shift.rows.forEach((row, i) => {
      const change = share * node.shift.changes[i];
      if (change < 0) need(rows, row, -change);
      for (let at = starts[row]; at < starts[row + 1]; at++) loads.add(entries[at], change);
      operations += 4 + starts[row + 1] - starts[row];
    });
    loads.gather();
    for (const { column, value } of pathTo(node)) {
      loads.values[column] = 0;
      need(columns, column, share * (value === 1 ? reducedCosts[column] : -reducedCosts[column]));
    }
    for (const column of loads.indices.subarray(0, loads.count)) {
      const cost = reducedCosts[column];
      const amount = Math.min(share * Math.abs(cost), Math.sign(cost) * loads.values[column]);
      if (amount > 0) need(columns, column, amount);
    }
    operations += 4 * loads.count;
    loads.clear();
  }
  return { knot, rows, columns, operations };
}

/** The groups of knots that overdraw a term between them by more than `tolerance`. */
export function overdrawn(root: Root, claims: Claim[], tolerance: number): Knot[][] {
  const groups: Knot[][] = [];
  for (const kind of ['rows', 'columns'] as const) {
    const accounts = new Map<number, { total: number; knots: Knot[] }>();
    for (const claim of claims) {
      for (const [term, amount] of claim[kind]) {
        if (amount <= tolerance) continue;
        const account = accounts.get(term) ?? { total: 0, knots: [] };
        account.total += amount;
        account.knots.push(claim.knot);
        accounts.set(term, account);
      }
    }
    for (const [term, { total, knots }] of accounts) {
      const funds = kind === 'rows' ? root.weightOf(term) : Math.abs(root.reducedCosts[term]);
      if (knots.length > 1 && total > funds + tolerance) groups.push(knots);
    }
  }
  return groups;
}
