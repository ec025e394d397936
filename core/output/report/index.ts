import { BiconnectError } from '../../base/errors';
import type { SolveEvent } from '../../base/events';
import type { Network } from '../../network/network';
import type { Solution } from '../../problem/result';
import { assess } from '../facts/assessment';
import { type Inventory, inventoryOf } from '../facts/inventory';
import type { Review } from '../inspection/inspect';
import { headlineOf, titleOf } from '../words/headline';
import { RunHistory } from './charts/history';
import { assertDrawable, mostListed, whyNotDrawn } from './map/drawable';
import type { Scene } from './map/scene';

export { assertDrawable, RunHistory };

export interface ReportOptions {
  /** What `add` was, if it was a network. New links then follow their own geometry. */
  candidates?: Network;
}

/**
 * One HTML page that needs no other file and no network: the drawing, what to do, what was proven, and charts of
 * the run's events. A network that is too large to draw gets the rest.
 */
export async function renderReport(
  network: Network,
  solution: Solution,
  events: Iterable<SolveEvent> | RunHistory = [],
  options: ReportOptions = {},
): Promise<string> {
  assertSolves(network, solution);
  const history = events instanceof RunHistory ? events : RunHistory.of(events);
  const { renderPage } = await import('./page/page.js');
  const { detoursOf } = await import('../facts/detours.js');
  const { compareSums } = await import('../facts/sums.js');
  const { storyOf } = await import('./story/story.js');
  const inventory = inventoryOf(network, solution, options.candidates);
  const picture = await pictureOf(inventory);
  return renderPage({
    result: solution.result,
    assessment: assess(inventory, mostListed(network)),
    detours: detoursOf(inventory),
    sums: compareSums(network, solution, options.candidates),
    history,
    picture,
    ears: typeof picture === 'string' ? undefined : storyOf(network, solution.result, picture),
  });
}

/** The page of an inspection. */
export async function renderReview(review: Review): Promise<string> {
  return (await import('./page/review-page.js')).renderReviewPage(review, await pictureOf(review.inventory));
}

async function pictureOf(inventory: Inventory): Promise<Scene | string> {
  return whyNotDrawn(inventory.network) ?? (await import('./map/scene.js')).buildScene(inventory);
}

/** The drawing alone, with its legend. Rejects with `limit-exceeded` if the network is too large to draw. */
export async function renderSvg(network: Network, solution: Solution, options: ReportOptions = {}): Promise<string> {
  assertSolves(network, solution);
  assertDrawable(network);
  const [{ standaloneSvg }, { buildScene }] = [await import('./map/drawing.js'), await import('./map/scene.js')];
  const inventory = inventoryOf(network, solution, options.candidates);
  const title = titleOf(headlineOf(solution.result, assess(inventory, 0)));
  return standaloneSvg(await buildScene(inventory), `${solution.result.name}: ${title}`);
}

function assertSolves({ name, graph }: Network, { result, keptEdges }: Solution): void {
  if (graph === undefined || result === undefined || keptEdges === undefined) {
    throw new BiconnectError(
      'invalid-option',
      'a drawing takes a network, and the whole solution that solve gave for it.',
    );
  }
  if (result.input.vertices === graph.vertexCount && 2 * keptEdges.length === graph.ends.length) return;
  throw new BiconnectError(
    'invalid-option',
    `the solution is of ${result.name}, which is not the size of ${name}. Pass the network that was solved.`,
  );
}
