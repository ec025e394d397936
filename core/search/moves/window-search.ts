import type { EdgeMask } from '../../graph/graph';
import { type Kernel, restrictAnswer, writeBack } from '../kernels/kernel';
import { drawWindow, kernelOfWindow } from '../kernels/window';
import type { SearchState } from '../search-state';
import { TUNING } from '../tuning';
import type { Move, Rounds } from './move';

const { shrink, rounds, unitTemperature } = TUNING.window;

interface Level {
  readonly kernel: Kernel;
  readonly answer: EdgeMask;
  windowsLeft: number;
}

/**
 * Anneals small windows around the answer's branch vertices. Near a Hamiltonian cycle there are few of them, and a round
 * on the whole graph moves each by only a few steps. Cutting a window out costs as much as its surroundings are large, so
 * windows are cut from windows.
 */
export class WindowSearch implements Move<SearchState> {
  readonly minShare = TUNING.minShare.window;

  isReady(state: SearchState): boolean {
    return state.kernel.graph.vertexCount >= shrink * TUNING.window.smallest;
  }

  *run(state: SearchState): Rounds {
    const smallest = TUNING.window.smallest << state.random.below(3);
    const levels: Level[] = [{ kernel: state.kernel, answer: state.best.slice(), windowsLeft: 1 }];
    for (;;) {
      const level = levels[levels.length - 1];
      if (level.windowsLeft-- > 0) {
        yield* this.openWindow(state, levels, smallest);
        continue;
      }
      levels.pop();
      if (levels.length === 0) return state.offer(level.answer);
      writeBack(level.kernel, level.answer, levels[levels.length - 1].answer);
    }
  }

  private *openWindow(state: SearchState, levels: Level[], smallest: number): Rounds {
    const { kernel, answer } = levels[levels.length - 1];
    const size = Math.max(smallest, kernel.graph.vertexCount / shrink);
    const inside = drawWindow(kernel, answer, size, state.random);
    const window = inside && kernelOfWindow(kernel, answer, inside);
    state.countRestriction(kernel);
    yield;
    if (window === undefined) return;
    const { vertexCount } = window.graph;
    const part = restrictAnswer(window, answer);
    if (size > smallest && vertexCount < 0.7 * kernel.graph.vertexCount) {
      levels.push({ kernel: window, answer: part, windowsLeft: Math.min(shrink, vertexCount / smallest) });
    } else {
      const temperature = state.hasUnitCosts ? unitTemperature * state.random.below(2) : state.drawTemperature();
      writeBack(window, yield* state.anneal(window, part, rounds, temperature), answer);
    }
  }
}
