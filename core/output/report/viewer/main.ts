// A report's script. The build bundles it, and the console uses the same parts.
import type { ViewerData } from '../map/viewer-data';
import { choiceOfRow } from './choice';
import { startStepper } from './stepper';
import { startViewer } from './viewer';

const [map, story] = ['map-data', 'ear-story'].map((id) =>
  JSON.parse(document.getElementById(id)?.textContent ?? 'null'),
);
const viewer = startViewer(map as ViewerData, (choice) => viewer.show(map, choice));
if (story !== null) startStepper(story);

// A row of a list shows its failure or its site on the map.
for (const list of document.querySelectorAll('.failures tbody')) {
  list.addEventListener('click', ({ target }) => {
    viewer.show(map, choiceOfRow(map, (target as Element).closest('tr')!));
    document.getElementById('stage')!.scrollIntoView({ block: 'nearest' });
  });
}
