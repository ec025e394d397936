// Reads or writes a square grid of sites in a process of its own, and prints the CPU seconds that this took.
import { readGraph } from '../../core/formats/reading/read';
import { writeGraph, writeWhole } from '../../core/formats/write';
import { Random } from '../../core/graph/random';
import { numberedNetwork, type Attribute, type Network } from '../../core/network/network';

const [action, path] = process.argv.slice(2);
const side = Number(process.argv[4]);
const placeOf = (v: number): number[] => [8 + (v % side) / 100, 48 + Math.floor(v / side) / 100];

function grid(): Network {
  const ends: number[] = [];
  for (let v = 0; v < side * side; v++) {
    if (v % side > 0) ends.push(v - 1, v);
    if (v >= side) ends.push(v - side, v);
  }
  const numbers = (name: string, of: (i: number) => number): Attribute => ({
    name,
    type: 'number',
    get: (i) => of(i).toFixed(2),
  });
  return {
    ...numberedNetwork('grid', { vertexCount: side * side, ends: Int32Array.from(ends) }),
    vertexAttributes: [
      { name: 'name', type: 'string', get: (v) => `Site ${v}` },
      ...['longitude', 'latitude'].map((name, axis) => numbers(name, (v) => placeOf(v)[axis])),
    ],
    edgeAttributes: [numbers('cost', (edge) => 1 + (edge % 997) / 7)],
  };
}

/** Each end is off by up to a metre or two. */
function* looseLines({ graph: { ends } }: Network): Iterable<string> {
  const random = new Random(1);
  for (let i = 0; i < ends.length; i += 2) {
    const coordinates = [ends[i], ends[i + 1]].map((v) => placeOf(v).map((value) => value + random.fraction() / 1e5));
    yield `${JSON.stringify({ type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates } })}\n`;
  }
}

async function main(): Promise<void> {
  const network = grid();
  if (action === 'snap') await writeWhole(path, looseLines(network));
  const before = process.cpuUsage();
  if (action === 'write') {
    await writeGraph(network, undefined, path);
  } else {
    const { graph } = await readGraph(path, action === 'snap' ? { snap: 10 } : {});
    const isSame = graph.vertexCount === side * side && graph.ends.length === network.graph.ends.length;
    if (!isSame) throw new Error(`${path} was read as ${graph.vertexCount} nodes and ${graph.ends.length / 2} links.`);
  }
  const { user, system } = process.cpuUsage(before);
  console.log((user + system) / 1e6);
}

void main();
