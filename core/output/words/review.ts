// What an inspection's summary, page and workbook all begin with.
import type { SiteGoal } from '../../problem/goal/goal';
import { countOf } from '../facts/weak-points';
import type { Inspection } from '../inspection/inspect';
import { weaknessWords } from './exposure';
import { counted, grouped, listed } from './numbers';
import { defaultsWords, rolesOf, shortfallOf } from './sites';

export function reviewLead(inspection: Inspection, goal: SiteGoal): { title: string; sentences: string[] } {
  const { vertices, links, sites, weakPoints } = inspection;
  const { parts, atLastLinks } = weakPoints;
  const count = countOf(weakPoints) - atLastLinks;
  const apart = listed([
    atLastLinks > 0 && `${grouped(atLastLinks)} at last links`,
    sites === undefined && parts > 1 && `${grouped(parts)} unconnected parts`,
    sites !== undefined && sites.unreachable > 0 && counted(sites.unreachable, 'unreachable site'),
  ]);
  const shortfall = sites && shortfallOf(sites);
  const sentences = [
    `It has ${counted(vertices, 'node')} and ${counted(links, 'link')}${sites ? `, with ${rolesOf(sites)}` : ''}.`,
    defaultsWords(inspection.defaults, goal),
    shortfall && `${shortfall}.`,
    weaknessWords(weakPoints, goal),
  ];
  return {
    title:
      (count === 0 ? 'No weak point' : counted(count, 'weak point')) +
      (apart && `, ${count === 0 ? 'but' : 'and'} ${apart}`),
    sentences: sentences.filter((sentence): sentence is string => Boolean(sentence)),
  };
}
