// The build puts this in the place of d3-transition. The map is never animated, and that is a third of its script.
import { selection } from 'd3-selection';

export function interrupt(): void {}

Object.assign(selection.prototype, {
  interrupt(this: unknown) {
    return this;
  },
});
