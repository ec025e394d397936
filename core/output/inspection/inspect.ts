// What a network holds and where it is exposed, with nothing solved.
import type { Advice } from '../../base/errors';
import { checkOptions } from '../../base/option-table';
import { snapAdvice } from '../../formats/layers/nearest-line';
import { labelBlocks } from '../../graph/block-labels';
import { buildGraph } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';
import { warningsOf } from '../../network/columns';
import { DROPPED, EXISTING } from '../../network/design';
import { metricOf } from '../../network/geo/metric';
import type { Network } from '../../network/network';
import { linkOfRow } from '../../network/rows';
import type { Goal, SiteGoal } from '../../problem/goal/goal';
import { readLinks } from '../../problem/goal/links';
import { attachmentsOfGoal, resolveGoal } from '../../problem/goal/options';
import { hasSiteGoal } from '../../problem/goal/roles';
import { choose, rowsOf } from '../../problem/goal/which';
import type { Result, SiteSummary } from '../../problem/result';
import { withOptionWarnings } from '../../solver/options';
import { countLinks, type Inventory, inventoryOf, withRoles } from '../facts/inventory';
import { listSites, type Site, standingsOf } from '../facts/sites';
import { damageOf, type WeakPoints, weakPointsOf } from '../facts/weak-points';
import { type AttributeView, type LinkAttributeView, linkAttributes, nodeAttributes, succeeds } from './attributes';
import { INSPECT_OPTIONS, type InspectOptions } from './options';
import { shapeOf } from './shape';

/** With one hub, every site is exposed. */
const MOST_SITES = 1000;

/** As `biconnect inspect --json` prints it. */
export interface Inspection extends Readonly<Result['input']> {
  readonly name: string;
  /** Parallel links count one by one, and loops not at all. */
  readonly links: number;
  /** Whether links can be priced by their length, and whether any two nodes can. */
  readonly hasLengths: boolean;
  readonly hasDistances: boolean;
  /** Missing where lengths are in the coordinates' own unit. */
  readonly lengthUnit?: string;
  readonly attributes: { readonly nodes: AttributeView[]; readonly links: LinkAttributeView[] };
  /** The options that the file sets by itself. */
  readonly defaults?: Network['defaults'];
  /** With hubs, chosen sites or risks. */
  readonly sites?: SiteSummary;
  /** The unreachable sites and then the exposed ones, each with its cause. At most a thousand are named. */
  readonly exposedSites?: Site[];
  readonly weakPoints: WeakPoints;
  readonly warnings: string[];
  /** Options with which the file may be read better. */
  readonly suggestions?: (Advice & { readonly reason: string })[];
  /** Of `add`, where that is a network. */
  readonly candidates?: {
    readonly links: number;
    readonly hasLengths: boolean;
    readonly attributes: LinkAttributeView[];
  };
}

/** An inspection, with what its files and its map are made from. */
export interface Review {
  readonly inspection: Inspection;
  /** The links that are there today exist, and the others are dropped. */
  readonly inventory: Inventory;
}

/** What a network holds, and which failures cut off whom. Near-linear. */
export function inspect(network: Network, options: InspectOptions = {}): Inspection {
  return review(withOptionWarnings(network, options, ['limit']), options).inspection;
}

export function review(network: Network, options: InspectOptions): Review {
  const { limit = Infinity } = checkOptions(INSPECT_OPTIONS, { limit: options.limit }) as InspectOptions;
  const [goal, { candidates }] = [resolveGoal(options), attachmentsOfGoal(options)];
  // No cost is chosen yet, so it is too soon to warn that weights are ignored.
  const warnings = warningsOf(network, true);
  const inventory = asItIsToday(network, goal, candidates, warnings);
  const damage = damageOf(inventory);
  const isWhole = damage.graph.supply < 0 && !inventory.fates.includes(DROPPED);
  const { hasLengths, lengthUnit } = measured(network);
  const standings = hasSiteGoal(inventory.goal) ? standingsOf(inventory, damage) : undefined;
  const sites = standings?.summary;
  const named = sites ? Math.min(sites.unreachable + sites.exposed, limit, MOST_SITES) : 0;
  let exposedSites: Site[] | undefined;
  const inspection: Inspection = {
    name: network.name,
    ...shapeOf(network.graph, isWhole ? damage.forest : labelBlocks(buildGraph(network.graph), new Pacer())),
    links: countLinks(inventory),
    hasLengths,
    hasDistances: succeeds(() => metricOf(network)),
    lengthUnit,
    attributes: { nodes: nodeAttributes(network), links: linkAttributes(network) },
    defaults: network.defaults,
    sites,
    // Their causes take as long as all the rest, so they are found only for whoever reads them.
    get exposedSites() {
      return sites && (exposedSites ??= named > 0 ? listSites(inventory, named, damage, standings).first : []);
    },
    weakPoints: weakPointsOf(inventory, limit, damage),
    warnings,
    suggestions: hasLengths ? snapAdvice(network) : [],
    candidates: candidates && inspectCandidates(network, candidates, warnings),
  };
  return { inspection, inventory };
}

function asItIsToday(network: Network, goal: Goal, candidates: Network | undefined, warnings: string[]): Inventory {
  const warn = (warning: string): unknown => warnings.push(warning);
  const roles: SiteGoal & Goal = { ...goal, survive: goal.survive === 'links' ? 'links' : 'both' };
  const inventory = withRoles(inventoryOf(network), roles, candidates, warn);
  const fates = inventory.fates.fill(goal.existing === undefined ? EXISTING : DROPPED);
  for (const [option, fate] of [
    ['existing', EXISTING],
    ['without', DROPPED],
  ] as const) {
    if (goal[option] === undefined) continue;
    choose(option, rowsOf(network, candidates), goal[option], warn).forEach((isChosen, row) => {
      if (isChosen && row < fates.length) fates[linkOfRow(network, row)] = fate;
    });
  }
  return inventory;
}

function measured(network: Network, candidates?: Network): Pick<Inspection, 'hasLengths' | 'lengthUnit'> {
  let lengthUnit: string | undefined;
  const measure = (): unknown =>
    (lengthUnit = readLinks(network, { distance: true, hubs: 'none' }, { candidates }).terms.unit);
  return { hasLengths: succeeds(measure), lengthUnit };
}

function inspectCandidates(network: Network, candidates: Network, warnings: string[]): Inspection['candidates'] {
  // It refuses a candidate whose end the network lacks.
  readLinks(network, {}, { candidates });
  warnings.push(...warningsOf(candidates, true).map((warning) => `${candidates.name}: ${warning}`));
  return {
    links: countLinks(inventoryOf(candidates)),
    hasLengths: measured(network, candidates).hasLengths,
    attributes: linkAttributes(candidates),
  };
}
