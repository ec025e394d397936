import { instance } from '@viz-js/viz';
import { internalError } from '../../../base/errors';
import type { EdgeList } from '../../../graph/graph';
import type { Points } from './frame';

/** Up to here minimising stress (neato), which is quadratic, gives a more even picture than the multilevel method (sfdp). */
const SMALL_GRAPH = 150;
/** Graphviz recurses once for each link of a node, and 20,000 overflow the stack. */
const MAX_DEGREE = 1000;
/** With stochastic gradient descent neato leaves fewer folds than with its default, which crosses even a square with a diagonal. */
const NEATO = 'layout=neato mode=sgd epsilon=0.0001 maxiter=100';
const SFDP = 'layout=sfdp repulsiveforce=1.8 quadtree=fast';
const SETTINGS = 'start=1 overlap=true splines=false node[shape=point]';

/** Gives a function that lays out a connected graph, at no particular scale. */
export async function loadGraphviz(): Promise<(graph: EdgeList) => Points> {
  const graphviz = await instance();
  return (graph) => {
    const { vertexCount } = graph;
    const points = { x: new Float64Array(vertexCount), y: new Float64Array(vertexCount) };
    if (vertexCount <= 2) return { ...points, x: points.x.map((_, v) => v) };
    const { output, errors } = graphviz.render(toDot(graph), { format: 'plain' });
    if (output === undefined)
      throw internalError(`Graphviz gave no layout (${errors.map(({ message }) => message).join('; ')})`);
    for (const [, v, x, y] of output.matchAll(/^node (\d+) (\S+) (\S+)/gm)) {
      points.x[Number(v)] = Number(x);
      points.y[Number(v)] = Number(y);
    }
    return points;
  };
}

/** Only numbers go in, so no name needs quoting. A hub passes its links past MAX_DEGREE on to stand-ins, which are not drawn. */
function toDot({ vertexCount, ends }: EdgeList): string {
  const statements = [vertexCount <= SMALL_GRAPH ? NEATO : SFDP, SETTINGS];
  const linksSoFar = new Int32Array(vertexCount);
  const endAt = (v: number): string => {
    const earlier = linksSoFar[v]++;
    if (earlier < MAX_DEGREE) return String(v);
    const standIn = `hub${v}_${Math.floor(earlier / MAX_DEGREE)}`;
    if (earlier % MAX_DEGREE === 0) statements.push(`${v}--${standIn}`);
    return standIn;
  };
  for (let i = 0; i < ends.length; i += 2) statements.push(`${endAt(ends[i])}--${endAt(ends[i + 1])}`);
  return `graph{${statements.join('\n')}}`;
}
