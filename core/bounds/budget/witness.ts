import type { BudgetCut, BudgetNode, BudgetWitness } from '../../proofs/witness/budget';
import { inPreorder } from '../sites/exact/open-nodes';
import type { BudgetModel, Cut } from './model';
import type { TreeNode } from './tree';

/** The tree's nodes in preorder, with the cuts and links that they rest on. */
export function witnessOf(model: BudgetModel, root: TreeNode): BudgetWitness {
  const nodes = inPreorder(root);
  const { instance, units } = model.open;
  const placeOfEdge = new Map<number, number>();
  const linkOf = (e: number): number => placeOfEdge.get(e) ?? placeOfEdge.set(e, placeOfEdge.size).size - 1;
  const rowsOfCut = new Map<Cut, Map<number, number>>();
  for (const { dual } of nodes) {
    for (const { cut, site } of dual?.rows ?? []) rowsOfCut.set(cut, (rowsOfCut.get(cut) ?? new Map()).set(site, 0));
  }
  let rowCount = 0;
  const cuts = Array.from(rowsOfCut, ([{ way, arcs, side, failedEdge, failedNode, failedRisk }, rows]): BudgetCut => {
    for (const site of rows.keys()) rows.set(site, rowCount++);
    return {
      way,
      sites: [...rows.keys()],
      // Where any pair may be joined, those are all the edges that cross.
      ...(side && { seeds: [...side] }),
      crossing: side ? [] : Array.from(arcs, (arc) => linkOf(arc >> 1)),
      ...(failedEdge !== undefined && { failedLink: linkOf(failedEdge) }),
      ...(failedNode !== undefined && { failedNode }),
      ...(failedRisk !== undefined && { failedRisk: instance.risks[failedRisk].name }),
    };
  });
  const spell = ({ dual, children }: TreeNode): BudgetNode => {
    const column = children?.[0].fixing![0];
    const rows = dual?.rows.map(({ cut, site }) => rowsOfCut.get(cut)!.get(site)!);
    return {
      ...(dual && {
        dual: { denominator: dual.denominator, money: dual.money, rows: rows!, weights: [...dual.weights] },
      }),
      ...(column !== undefined &&
        (column < model.sites.length ? { site: model.sites[column] } : { link: linkOf(model.edgeAt(column)) })),
    };
  };
  const spelled = nodes.map(spell);
  return {
    decimals: units.ofWeight.decimals,
    links: model.open.nameLinks([...placeOfEdge.keys()]),
    cuts,
    nodes: spelled,
  };
}
