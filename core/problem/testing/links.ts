import type { Network } from '../../network/network';
import { readLinks, type Links } from '../links';
import { attachmentsOfGoal, resolveGoal, type GoalOptions } from '../options';

export function readLinksWith(network: Network, options: GoalOptions): Links {
  return readLinks(network, resolveGoal(options), attachmentsOfGoal(options));
}
