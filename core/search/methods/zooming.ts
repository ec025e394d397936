import type { EdgeMask } from '../../graph/graph';
import { type Kernel, restrictAnswer, writeBack } from '../kernels/kernel';
import { drawWindow, kernelOfWindow } from '../kernels/window';
import type { Method, Rounds, Workbench } from '../workbench';

/** Each window is this many times smaller than the one around it, which holds up to as many. */
const ZOOM = 5;
const SMALLEST_WINDOW = 80;
const WINDOW_ROUNDS = 50;
const WINDOW_HEAT = 0.04;

interface Level {
  readonly kernel: Kernel;
  readonly answer: EdgeMask;
  windowsLeft: number;
}

/**
 * Anneals small windows around the answer's branch vertices. Near a Hamiltonian cycle, those are a few walkers in a huge
 * graph, which whole rounds move a few steps each. Cutting a window out costs as much as its surroundings are large, so
 * windows are cut from windows.
 */
export class Zooming implements Method {
  readonly leastShare = 0.05;

  isReady(bench: Workbench): boolean {
    return bench.kernel.graph.vertexCount >= ZOOM * SMALLEST_WINDOW;
  }

  *turn(bench: Workbench): Rounds {
    const smallest = SMALLEST_WINDOW << bench.random.below(3);
    const levels: Level[] = [{ kernel: bench.kernel, answer: bench.best.slice(), windowsLeft: 1 }];
    for (;;) {
      const level = levels[levels.length - 1];
      if (level.windowsLeft-- > 0) {
        yield* this.openWindow(bench, levels, smallest);
        continue;
      }
      levels.pop();
      if (levels.length === 0) return bench.offer(level.answer);
      writeBack(level.kernel, level.answer, levels[levels.length - 1].answer);
    }
  }

  private *openWindow(bench: Workbench, levels: Level[], smallest: number): Rounds {
    const { kernel, answer } = levels[levels.length - 1];
    const size = Math.max(smallest, kernel.graph.vertexCount / ZOOM);
    const inside = drawWindow(kernel, answer, size, bench.random);
    const window = inside && kernelOfWindow(kernel, answer, inside);
    bench.chargeCut(kernel);
    yield;
    if (window === undefined) return;
    const { vertexCount } = window.graph;
    const part = restrictAnswer(window, answer);
    if (size > smallest && vertexCount < 0.7 * kernel.graph.vertexCount) {
      levels.push({ kernel: window, answer: part, windowsLeft: Math.min(ZOOM, vertexCount / smallest) });
    } else {
      const heat = bench.counts ? WINDOW_HEAT * bench.random.below(2) : bench.drawHeat();
      writeBack(window, yield* bench.anneal(window, part, WINDOW_ROUNDS, heat), answer);
    }
  }
}
