// The files of examples/, which the build copies beside the console, each with a goal that shows it off.
import { request } from '../api';
import type { Goal } from './goal';

export interface Example {
  readonly file: string;
  readonly title: string;
  readonly note: string;
  readonly goal?: Partial<Goal>;
}

export const EXAMPLES: readonly Example[] = [
  {
    file: 'backbone.gml',
    title: 'A European backbone',
    note: 'The fewest kilometres between cities',
    goal: { aim: 'cheapest' },
  },
  {
    file: 'highland-fibre.gml',
    title: 'Fibre in the Highlands',
    note: 'The links to build against weak points',
    goal: { aim: 'add' },
  },
  {
    file: 'city-ducts.csv',
    title: 'City ducts, as a table',
    note: 'Some are built; the cheapest of the planned ones',
    goal: { aim: 'cheapest', price: 'cost=capex_eur', existing: 'status=built' },
  },
  { file: 'island-grid.graphml', title: "An island's power grid", note: 'The fewest lines' },
  { file: 'water-mains.json', title: 'Water mains', note: 'The fewest pipes' },
  { file: 'petersen.edges', title: 'The Petersen graph', note: 'Ten nodes that no ring can join' },
];

export async function fetchExample({ file }: Example, signal: AbortSignal): Promise<{ file: File }> {
  return { file: new File([await (await request(`console/examples/${file}`, { signal })).blob()], file) };
}
