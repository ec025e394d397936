// Moving along the build order's chart, in a report and in the console.
import { pointer, select } from 'd3-selection';
import type { Choice } from './choice';

/**
 * Brings the markup of `orderChartCard` to life, and all its listeners go with that markup. Returns what moves the chart's
 * point to a choice, wherever that was made.
 */
export function startOrderChart(onChoose: (choice: Choice) => void): (choice: Choice | undefined) => void {
  const [plot, slider] = [select<HTMLElement, unknown>('#order-plot'), select('#order-step')];
  if (plot.empty()) return () => {};
  const stages = JSON.parse(plot.attr('data-stages')) as [x: number, y: number, words: string][];
  let chosen: number | undefined;
  plot.on('pointermove pointerdown', (event) => {
    const x = (100 * pointer(event)[0]) / plot.node()!.clientWidth;
    const distance = (step: number): number => Math.abs(stages[step][0] - x);
    const nearest = stages.reduce((best, _, step) => (distance(step) <= distance(best) ? step : best), 0);
    if (nearest !== chosen) onChoose({ step: nearest });
  });
  slider.on('input', () => onChoose({ step: Number(slider.property('value')) }));
  return (choice) => {
    chosen = choice && 'step' in choice ? choice.step : undefined;
    const step = Math.min(chosen ?? Infinity, stages.length - 1);
    const [x, y, words] = stages[step];
    select('#order-point').attr('cx', `${x}%`).attr('cy', `${y}%`);
    select('#order-words').text(words);
    slider.property('value', step).attr('aria-valuetext', words);
  };
}
