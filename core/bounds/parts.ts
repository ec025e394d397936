import type { PartKind } from '../strategy/executor';
import { REGION_PART } from './regions/region-part';

export const BOUND_PARTS: readonly PartKind[] = [REGION_PART];
