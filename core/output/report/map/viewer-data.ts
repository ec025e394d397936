// What the map's script knows of a scene. It is plain data, for a report and for the console.
import { EXISTING } from '../../../network/design';
import { hasSiteGoal } from '../../../problem/goal/roles';
import type { Failure } from '../../../problem/requirement';
import { choosesSites, isInAnswer } from '../../facts/inventory';
import { printable } from '../markup';
import { labelOrder } from './drawing';
import { FRAME_WIDTH } from './frame';
import type { NodeSpot, Scene } from './scene';

export interface ViewerData {
  readonly width: number;
  readonly height: number;
  readonly spacing: number;
  readonly nodes: readonly NodeSpot[];
  /** The nodes in the order in which they get a label. */
  readonly labelOrder: readonly number[];
  /** Two for each link that the network has before the answer or after it. */
  readonly ends: readonly number[];
  /** For each link, "1" if it is there then, or else "0". Without an answer there is no `after`. */
  readonly before: string;
  readonly after?: string;
  /** Of the links that have a name of their own, and of those that are not drawn straight. */
  readonly names: Readonly<Record<number, string | undefined>>;
  readonly paths: Readonly<Record<number, string | undefined>>;
  /** The requirement, and the sites' weights. */
  readonly survive: Failure;
  readonly hasSites: boolean;
  readonly ways?: readonly number[];
  readonly hubs?: readonly number[];
  readonly risks?: readonly { readonly name: string; readonly links: readonly number[] }[];
  readonly weights?: readonly number[];
  /** The build order, as in a design. */
  readonly steps?: { readonly ofLink: readonly number[]; readonly ofSite: readonly number[] };
}

export function viewerDataOf(scene: Scene, hasAnswer: boolean = true): ViewerData {
  const { inventory, rows, graph } = scene;
  const { fates, firstNew, requirement, weights, goal, stepOfLink, stepOfSite } = inventory;
  // Where some links exist, or only some nodes matter, the input's other links are only on offer.
  const offersLinks = fates.includes(EXISTING) || choosesSites(goal) || !hasAnswer;
  const wasThere = (link: number): boolean => (offersLinks ? fates[rows[link]] === EXISTING : rows[link] < firstNew);
  const isThere = (link: number): boolean => isInAnswer(fates[rows[link]]);
  const links = [...rows.keys()].filter((link) => wasThere(link) || isThere(link));
  const marked = (test: (link: number) => boolean): string => links.map((link) => Number(test(link))).join('');
  const texts = (textOf: (link: number) => string | undefined): Record<number, string> =>
    Object.fromEntries(links.map((link, place) => [place, textOf(link)]).filter(([, text]) => text));
  const placeOfRow = new Map(links.map((link, place) => [rows[link], place]));
  return {
    width: FRAME_WIDTH,
    height: scene.frame.height,
    spacing: scene.spacing,
    nodes: scene.spots,
    labelOrder: labelOrder(scene),
    ends: links.flatMap((link) => [graph.ends[2 * link], graph.ends[2 * link + 1]]),
    before: marked(wasThere),
    after: hasAnswer ? marked(isThere) : undefined,
    names: texts(scene.nameOf),
    paths: texts(scene.curve),
    survive: requirement.survive,
    hasSites: hasSiteGoal(goal),
    ways: requirement.ways && [...requirement.ways],
    hubs: requirement.hubs && [...requirement.hubs],
    risks: requirement.risks?.map(({ name, edges }) => ({
      name: printable(name),
      links: [...edges].flatMap((row) => placeOfRow.get(row) ?? []),
    })),
    weights: weights && [...weights],
    steps: stepOfSite && { ofLink: links.map((link) => stepOfLink?.[rows[link]] ?? 0), ofSite: [...stepOfSite] },
  };
}
