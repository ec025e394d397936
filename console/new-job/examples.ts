// The files of examples/, which the build copies beside the console, each with a goal that shows it off.
import { ApiError, request } from '../api';
import type { Values } from '../options/values';
import type { DraftContent } from './draft';

interface Example {
  readonly file: string;
  readonly title: string;
  readonly note: string;
  readonly values?: Values;
}

export const EXAMPLES: readonly Example[] = [
  {
    file: 'river-town.geojson',
    title: 'A town with a river',
    note: 'Two ways from each school and clinic to an exchange',
    values: {
      aim: 'cheapest',
      price: 'distance',
      hubs: 'kind=exchange',
      protect: 'kind=school,clinic',
      connect: 'kind=library',
      risk: 'crossing',
      weight: 'people',
    },
  },
  {
    file: 'backbone.gml',
    title: 'A European backbone',
    note: 'The fewest kilometres between cities',
    values: { aim: 'cheapest' },
  },
  {
    file: 'highland-fibre.gml',
    title: 'Fibre in the Highlands',
    note: 'The links to build against weak points',
    values: { aim: 'add' },
  },
  {
    file: 'city-ducts.csv',
    title: 'City ducts, as a table',
    note: 'Some are built; the cheapest of the planned ones',
    values: { aim: 'cheapest', price: 'cost=capex_eur', existing: 'status=built' },
  },
  { file: 'island-grid.graphml', title: "An island's power grid", note: 'The fewest lines' },
  { file: 'water-mains.json', title: 'Water mains', note: 'The fewest pipes' },
  { file: 'petersen.edges', title: 'The Petersen graph', note: 'Ten nodes that no ring can join' },
];

export async function exampleDraft(name: string, signal: AbortSignal): Promise<DraftContent> {
  const example = EXAMPLES.find(({ file }) => file === name);
  if (example === undefined) throw new ApiError(404, { code: 'route-not-found', reason: 'There is no such example.' });
  const content = await (await request(`console/examples/${name}`, { signal })).blob();
  return { name, files: { file: [new File([content], name)] }, values: example.values ?? {} };
}
