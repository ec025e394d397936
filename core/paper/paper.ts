// The four steps of K. Heeger and J. Vygen, "Two-connected spanning subgraphs with at most 10/7 OPT edges"
// (arXiv 1609.00147), in the order in which each 2-connected block goes through them.
export { deleteRedundantEdges, type Reduction } from './lemma4-redundant-edges';
export { decompose, type Decomposition } from './ears/decomposition';
export type { EarWatcher, Letters } from './repair/ear-store';
export { repairThreeEars } from './repair/repair';
export { assess, type Assessment } from './guarantee/theorem15-guarantee';
