/** The series of the chosen queues and workers. */
export function chosen(metric: string, ...matchers: string[]): string {
  return `${metric}{${['queue=~"$queue"', 'instance=~"$worker"', ...matchers].join(', ')}}`;
}

function sum(expression: string, by: string[]): string {
  return by.length === 0 ? `sum(${expression})` : `sum by (${by.join(', ')}) (${expression})`;
}

export function perSecond(series: string, ...by: string[]): string {
  return sum(`rate(${series}[$__rate_interval])`, by);
}

/** A counter's rise over the dashboard's time range. */
export function inRange(series: string, ...by: string[]): string {
  return sum(`increase(${series}[$__range])`, by);
}

export function quantile(fraction: number, histogram: string, ...by: string[]): string {
  return `histogram_quantile(${fraction}, ${perSecond(chosen(`${histogram}_bucket`), 'le', ...by)})`;
}

export function percentiles(histogram: string): Record<string, string> {
  return {
    median: quantile(0.5, histogram),
    '90th percentile': quantile(0.9, histogram),
    '99th percentile': quantile(0.99, histogram),
  };
}

/** Every worker reports its whole queue, so take one worker's word for each queue, whichever workers are chosen. */
export function queueDepth(states: string): string {
  return `sum by (state) (max by (queue, state) (biconnect_queue_jobs{queue=~"$queue", state=~"${states}"}))`;
}

/** A server is no worker, so its series go by the chosen queues alone. */
export function served(metric: string, ...matchers: string[]): string {
  return `${metric}{${['queue=~"$queue"', ...matchers].join(', ')}}`;
}
