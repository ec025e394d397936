import type { Network } from '../../network/network';
import { readLinks, type Links } from '../goal/links';
import { attachmentsOfGoal, resolveGoal, type GoalOptions } from '../goal/options';

export function readLinksWith(network: Network, options: GoalOptions): Links {
  return readLinks(network, resolveGoal(options), attachmentsOfGoal(options));
}
