import { SparseVector } from '../../simplex/sparse';
import type { Component } from './component';
import { pathTo, type TreeNode } from './node-queue';
import type { RootNode } from './root-node';

/**
 * Cost partitioning. An answer costs the root's objective, plus each row's weight times its slack, plus each column's reduced
 * cost times its move. A tree's gain needs only a share of these terms. The gains of several trees add up as long as their
 * shares of each term come to no more than the term.
 */
export interface CostShare {
  readonly component: Component;
  /** How much of each row's weight, and of the size of each column's reduced cost. */
  readonly rows: Map<number, number>;
  readonly columns: Map<number, number>;
  /** The entries looked at. */
  readonly operations: number;
}

/** A leaf that gains more than its component can scale its change of weights down by this, and so needs a smaller share. */
export function scaleOf(component: Component, leaf: TreeNode): number {
  return component.gain / leaf.gain;
}

export function costShareOf(root: RootNode, component: Component): CostShare {
  const { reducedCosts } = root;
  const { model } = root.subproblem;
  const [entries, starts] = [model.entries.items, model.rowStarts.items];
  const rows = new Map<number, number>();
  const columns = new Map<number, number>();
  const need = (terms: Map<number, number>, term: number, amount: number): void => {
    if (amount > (terms.get(term) ?? 0)) terms.set(term, amount);
  };
  const loads = new SparseVector(model.columnCount);
  let operations = 0;
  for (const { node, isLeaf } of component.proof()) {
    if (!isLeaf) continue;
    const scale = scaleOf(component, node);
    node.weightChange.rows.forEach((row, i) => {
      const change = scale * node.weightChange.changes[i];
      if (change < 0) need(rows, row, -change);
      for (let at = starts[row]; at < starts[row + 1]; at++) loads.add(entries[at], change);
      operations += 4 + starts[row + 1] - starts[row];
    });
    loads.gather();
    for (const { column, value } of pathTo(node)) {
      loads.values[column] = 0;
      need(columns, column, scale * (value === 1 ? reducedCosts[column] : -reducedCosts[column]));
    }
    for (const column of loads.indices.subarray(0, loads.count)) {
      const cost = reducedCosts[column];
      const amount = Math.min(scale * Math.abs(cost), Math.sign(cost) * loads.values[column]);
      if (amount > 0) need(columns, column, amount);
    }
    operations += 4 * loads.count;
    loads.clear();
  }
  return { component, rows, columns, operations };
}

/** The groups of components whose shares of a term exceed it by more than `tolerance`. */
export function conflictingShares(root: RootNode, shares: CostShare[], tolerance: number): Component[][] {
  const groups: Component[][] = [];
  for (const kind of ['rows', 'columns'] as const) {
    const uses = new Map<number, { total: number; components: Component[] }>();
    for (const costShare of shares) {
      for (const [term, amount] of costShare[kind]) {
        if (amount <= tolerance) continue;
        const use = uses.get(term) ?? { total: 0, components: [] };
        use.total += amount;
        use.components.push(costShare.component);
        uses.set(term, use);
      }
    }
    for (const [term, { total, components }] of uses) {
      const available = kind === 'rows' ? root.weightOf(term) : Math.abs(root.reducedCosts[term]);
      if (components.length > 1 && total > available + tolerance) groups.push(components);
    }
  }
  return groups;
}
