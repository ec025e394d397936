// The panels for failures by cause, for jobs with costs, for spread jobs, and for the HTTP API.
import * as units from '@grafana/grafana-foundation-sdk/units';
import { lines, type PanelBuilder, stacked } from './panels';
import { chosen, perSecond, quantile, served } from './queries';

const COST = 'biconnect_design_cost_ratio';
const GAP = 'biconnect_design_gap_ratio';
const REQUESTS = 'biconnect_http_requests_total';
const OF_API = 'route=~"/v1/.*"';

export function troubles(): PanelBuilder[] {
  return [
    stacked({
      title: 'Failures by error code',
      unit: 'suffix: /min',
      width: 12,
      description: 'Jobs that failed for good. `biconnect retry --failed` requeues them once the cause is mended.',
      queries: { '{{code}}': `60 * ${perSecond(chosen('biconnect_job_failures_total'), 'code')} > 0` },
    }),
    lines({
      title: 'Dropped log lines',
      unit: 'suffix: /min',
      width: 12,
      description:
        'Lines that a process could not write, because its disk is full or nobody reads its log. Its work goes on.',
      queries: { '{{instance}}': `60 * ${perSecond(chosen('biconnect_log_lines_dropped_total'), 'instance')}` },
    }),
  ];
}

/** Each job has a unit of its own, so all of these are ratios. */
export function designs(): PanelBuilder[] {
  const mean = (histogram: string): string =>
    `${perSecond(chosen(`${histogram}_sum`), 'goal')} / ${perSecond(chosen(`${histogram}_count`), 'goal')}`;
  const proven = perSecond(chosen(`${GAP}_bucket`, 'le=~"0|0.0"'), 'goal');
  return [
    stacked({
      title: 'Designs completed',
      unit: 'suffix: /min',
      width: 6,
      description:
        'Jobs with costs, existing links or link failures. They choose among links, or add to those that exist.',
      queries: { '{{goal}}': `60 * ${perSecond(chosen(`${GAP}_count`), 'goal')}` },
    }),
    lines({
      title: 'Cost as a share of all links',
      unit: units.PercentUnit,
      width: 6,
      description: 'What an answer costs, over what all the links on offer cost, on average. The rest is saved.',
      queries: { '{{goal}}': mean(COST) },
    }).max(1),
    lines({
      title: 'Gap of designs',
      unit: units.PercentUnit,
      width: 6,
      description: 'cost / lowerBound - 1. A longer --time-limit narrows it.',
      queries: { '{{goal}}, mean': mean(GAP), '{{goal}}, 90th percentile': quantile(0.9, GAP, 'goal') },
    }),
    lines({
      title: 'Designs proven optimal',
      unit: units.PercentUnit,
      width: 6,
      description: 'Of those that completed at that time.',
      queries: { '{{goal}}': `${proven} / ${perSecond(chosen(`${GAP}_count`), 'goal')}` },
    }).max(1),
  ];
}

export function parts(): PanelBuilder[] {
  return [
    stacked({
      title: 'Parts sent',
      unit: 'suffix: /s',
      width: 6,
      description:
        "Of jobs with --spread. The job's own worker did all but the used ones. Refused means no room in Redis.",
      queries: { '{{outcome}}': perSecond(chosen('biconnect_parts_sent_total'), 'outcome') },
    }),
    stacked({
      title: 'Parts taken',
      unit: 'suffix: /s',
      width: 6,
      description: 'A part is dropped if a job needs its thread, or nobody needs the part any more.',
      queries: { '{{outcome}}': perSecond(chosen('biconnect_parts_taken_total'), 'outcome') },
    }),
    stacked({
      title: 'Threads on parts',
      unit: units.Short,
      width: 6,
      description: "Threads that work for other workers' jobs, on average.",
      queries: { '{{instance}}': perSecond(chosen('biconnect_part_seconds_total'), 'instance') },
    }),
    stacked({
      title: 'Traffic of parts',
      unit: units.BytesPerSecondIEC,
      width: 6,
      description: "Out of the jobs' own workers, and back in. Redis takes in both, and gives out both.",
      queries: { '{{direction}}': perSecond(chosen('biconnect_part_bytes_total'), 'direction') },
    }),
  ];
}

export function requests(): PanelBuilder[] {
  const buckets = perSecond(served('biconnect_http_request_duration_seconds_bucket'), 'le', 'method', 'route');
  return [
    stacked({
      title: 'Requests',
      unit: units.RequestsPerSecond,
      width: 8,
      description: 'To the API of all servers, by route.',
      queries: { '{{method}} {{route}}': perSecond(served(REQUESTS, OF_API), 'method', 'route') },
    }),
    stacked({
      title: 'Refusals and errors',
      unit: units.RequestsPerSecond,
      width: 8,
      description:
        '400 and 422 are bad options and files, 413 and 429 limits, 499 clients that left, 503 Redis away or full.',
      queries: { '{{status}}': perSecond(served(REQUESTS, 'status=~"[45].."'), 'status') },
    }),
    lines({
      title: 'Time to answer, 90th percentile',
      unit: units.Seconds,
      width: 8,
      description: 'An upload counts from its first byte. Event streams and waits are left out.',
      queries: { '{{method}} {{route}}': `histogram_quantile(0.9, ${buckets})` },
    }),
    lines({
      title: 'Uploads',
      unit: units.BytesPerSecondIEC,
      width: 12,
      description: 'Files as they were sent, before unpacking.',
      queries: { uploaded: perSecond(served('biconnect_http_upload_bytes_total')) },
    }),
    stacked({
      title: 'Clients that follow a job',
      unit: units.Short,
      width: 12,
      description: 'Open event streams and waits, by server. They share its connections to Redis.',
      queries: { '{{instance}}': `sum by (instance) (${served('biconnect_http_followers')})` },
    }),
  ];
}
