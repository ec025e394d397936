// An inspection's page: the map, and where the network is exposed.
import { hasSiteGoal } from '../../../problem/goal/roles';
import { listRisks, listSites } from '../../facts/sites';
import { countOf, damageOf, weakPointsOf } from '../../facts/weak-points';
import type { Review } from '../../inspection/inspect';
import { grouped } from '../../words/numbers';
import { reviewLead } from '../../words/review';
import { mostListed } from '../map/drawable';
import type { Scene } from '../map/scene';
import { markup } from '../markup';
import { renderDocument, warningsCard } from './document';
import { risksCard, siteFigures, sitesCard, weakPointsCard } from './exposure-cards';

export function renderReviewPage({ inspection, inventory }: Review, picture: Scene | string): string {
  const { name, vertices, links, sites, warnings } = inspection;
  const [{ goal }, damage, limit] = [inventory, damageOf(inventory), mostListed(inventory.network)];
  const { title, sentences } = reviewLead(inspection, goal);
  const points = weakPointsOf(inventory, limit, damage);
  const lists = [
    hasSiteGoal(goal) && sitesCard(listSites(inventory, limit, damage), goal),
    weakPointsCard('weak', 'Weak points', points, goal),
  ];
  return renderDocument({
    name,
    title,
    lead: markup`<h1 class="${title !== 'No weak point' && 'exposed'}">${title}</h1><p class="balance">${sentences.join(' ')}</p>`,
    figures: [
      ...(sites ? siteFigures(sites) : [['Nodes', grouped(vertices)]]),
      ['Links', grouped(links)],
      ['Weak points', grouped(countOf(points))],
    ],
    picture,
    hasAnswer: false,
    side: [
      sites?.unreachable || sites?.exposed ? lists : lists.reverse(),
      risksCard(listRisks(inventory, limit, damage)),
    ],
    below: warningsCard('Notes on the file', warnings),
  });
}
