import { readGraph } from '../../core/formats/reading/read';

// Reads one file in a process of its own, and prints its number of edges and the CPU seconds that reading took.

const before = process.cpuUsage();
void readGraph(process.argv[2]).then(({ graph }) => {
  const { user, system } = process.cpuUsage(before);
  console.log(graph.ends.length / 2, (user + system) / 1e6);
});
