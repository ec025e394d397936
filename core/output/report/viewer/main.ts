// A report's script. The build bundles it, and the console uses the same parts.
import { unpacked } from '../map/packing';
import { type Choice, choiceOfRow } from './choice';
import { startOrderChart } from './order-chart';
import { startStepper } from './stepper';
import { startViewer } from './viewer';

const [mapData, story] = ['map-data', 'ear-story'].map((id) =>
  JSON.parse(document.getElementById(id)?.textContent ?? 'null'),
);
const map = unpacked(mapData);
const viewer = startViewer(map, choose);
const moveChart = startOrderChart(choose);
if (story !== null) startStepper(story);

function choose(choice: Choice | undefined): void {
  viewer.show(map, choice);
  moveChart(choice);
}

// A row of a list shows its failure, its site or its step on the map.
for (const list of document.querySelectorAll('.failures tbody')) {
  list.addEventListener('click', ({ target }) => {
    // This comes first, since the panel takes only a corner that is in view.
    document.getElementById('stage')!.scrollIntoView({ block: 'nearest' });
    choose(choiceOfRow(map, (target as Element).closest('tr')!));
  });
}
