import * as dashboard from '@grafana/grafana-foundation-sdk/dashboard';
import * as units from '@grafana/grafana-foundation-sdk/units';
import { bars, DATASOURCE, figure, heatMap, lines, type PanelBuilder, stacked } from './panels';
import { chosen, inRange, percentiles, perSecond, quantile, queueDepth } from './queries';
import { designs, parts, requests, troubles } from './service-rows';

const JOBS = 'biconnect_jobs_total';
const GAINS = chosen('biconnect_trivial_ear_gains_total');
const REMOVED = chosen('biconnect_edges_removed_total');
const GAP = 'biconnect_optimality_gap_ratio';
const RUN_TIME = 'biconnect_job_duration_seconds';
const STAGE_TIME = 'biconnect_stage_duration_seconds';
// Prometheus 3 writes the bound 0 as "0.0".
const OPTIMAL = chosen(`${GAP}_bucket`, 'le=~"0|0.0"');
const SOLVED = chosen(`${GAP}_count`);

function fleet(): PanelBuilder[] {
  return [
    figure(
      {
        title: 'Live workers',
        unit: units.Short,
        width: 4,
        description: 'Workers that answer a scrape and reach Redis.',
        queries: { workers: `sum(${chosen('biconnect_redis_up')}) or vector(0)` },
      },
      ['red', 'green'],
    ),
    figure({
      title: 'Waiting jobs',
      unit: units.Short,
      width: 4,
      description: 'Jobs that no worker has taken yet. Workers report it, so it is unknown while none is up.',
      queries: { waiting: queueDepth('waiting') },
    }).noValue('unknown'),
    figure({
      title: 'Busy threads',
      unit: units.PercentUnit,
      width: 4,
      description: 'The share of solver threads that hold a job. Near 100 % with jobs waiting, add workers.',
      queries: { busy: `sum(${chosen('biconnect_threads', 'state="busy"')}) / sum(${chosen('biconnect_threads')})` },
    }).decimals(0),
    figure({
      title: 'Completed',
      unit: units.Short,
      width: 4,
      description: 'Jobs that ended with an answer in the time range, as Prometheus estimates it from its scrapes.',
      queries: { completed: `round(${inRange(chosen(JOBS, 'outcome="completed"'))})` },
    }),
    figure(
      {
        title: 'Failed',
        unit: units.Short,
        width: 4,
        description: 'Jobs that failed for good in the time range. `biconnect list --state failed` shows their causes.',
        queries: { failed: `round(${inRange(chosen(JOBS, 'outcome="failed"'))})` },
      },
      ['green', 'red'],
    ),
    figure(
      {
        title: 'Stalled',
        unit: units.Short,
        width: 4,
        description: 'Jobs taken back in the time range from a worker that had died or frozen.',
        queries: { stalled: `round(${inRange(chosen('biconnect_stalled_jobs_total'))})` },
      },
      ['green', 'orange'],
    ),
    stacked(
      {
        title: 'Queue depth',
        unit: units.Short,
        width: 12,
        description:
          'Unfinished jobs in the chosen queues, whichever workers are chosen. Delayed jobs wait for a retry.',
        queries: { '{{state}}': queueDepth('waiting|delayed|active') },
      },
      { active: 'green', delayed: 'orange', waiting: 'blue' },
    ),
    lines({
      title: 'Wait in the queue',
      unit: units.Seconds,
      width: 12,
      description: 'From submission to the first attempt, of the jobs that started at that time.',
      queries: percentiles('biconnect_queue_wait_seconds'),
    }),
    stacked(
      {
        title: 'Throughput',
        unit: 'suffix: /min',
        width: 8,
        description: 'Jobs that ended, a minute.',
        queries: {
          '{{outcome}}': `60 * ${perSecond(chosen(JOBS, 'outcome=~"completed|cancelled|failed"'), 'outcome')}`,
        },
      },
      { completed: 'green', cancelled: 'blue', failed: 'red' },
    ),
    lines({
      title: 'Failures and repeats',
      unit: 'suffix: /min',
      width: 8,
      description:
        'Failed is final. The others go on in a new attempt: retried after an error, handed back at shutdown, or lost with their lock.',
      queries: {
        '{{outcome}}': `60 * ${perSecond(chosen(JOBS, 'outcome!~"completed|cancelled"'), 'outcome')}`,
        stalled: `60 * ${perSecond(chosen('biconnect_stalled_jobs_total'))}`,
      },
    }),
    stacked(
      {
        title: 'Threads',
        unit: units.Short,
        width: 8,
        description:
          'Solver threads of the chosen workers. Idle ones beside waiting jobs mean that memory is the limit.',
        queries: { '{{state}}': `sum by (state) (${chosen('biconnect_threads')})` },
      },
      { busy: 'blue', idle: 'text' },
    ),
  ];
}

function gains(): PanelBuilder[] {
  return [
    figure({
      title: 'Edges removed',
      unit: units.Short,
      width: 6,
      description: 'By all stages, in the time range.',
      queries: { edges: `round(${inRange(REMOVED)})` },
    }),
    figure({
      title: 'Trivial ears gained',
      unit: units.Short,
      width: 6,
      description: 'Edges that Lemmas 6 to 9 saved, in the time range.',
      queries: { ears: `round(${inRange(GAINS)})` },
    }),
    figure({
      title: 'Proven optimal',
      unit: units.PercentUnit,
      width: 6,
      description: 'The share of completed jobs whose answer met its lower bound, in the time range.',
      queries: { share: `${inRange(OPTIMAL)} / ${inRange(SOLVED)}` },
    }).decimals(1),
    figure({
      title: 'Mean gap',
      unit: units.PercentUnit,
      width: 6,
      description: 'How far answers lie above their lower bounds, on average over the time range.',
      queries: { gap: `${inRange(chosen(`${GAP}_sum`))} / ${inRange(SOLVED)}` },
    }).decimals(2),
    stacked({
      title: 'Trivial-ear gains by lemma',
      unit: units.CountsPerSecond,
      width: 12,
      description:
        'Each gain is one edge fewer. It is counted while the job runs. Lemma 4 prepares the graph and gains nothing itself.',
      queries: { '{{lemma}}': perSecond(GAINS, 'lemma') },
    }).height(10),
    bars({
      title: 'Applications by lemma and case',
      unit: units.Short,
      width: 12,
      description: 'How often each case fired in the time range. Those that did not are left out.',
      queries: {
        '{{lemma}} {{case}}': `sort_desc(round(${inRange(chosen('biconnect_lemma_applications_total'), 'lemma', 'case')}) > 0)`,
      },
    }),
    stacked({
      title: 'Edges removed by stage',
      unit: units.CountsPerSecond,
      width: 8,
      description: 'Ears and repair are the 10/7 algorithm. What the other stages remove is gained beyond it.',
      queries: { '{{stage}}': perSecond(REMOVED, 'stage') },
    }),
    lines({
      title: 'Gap',
      unit: units.PercentUnit,
      width: 8,
      description: 'cost / lowerBound - 1 of completed jobs. A longer --time-limit narrows it.',
      queries: percentiles(GAP),
    }),
    lines({
      title: 'Share proven optimal',
      unit: units.PercentUnit,
      width: 8,
      description: 'Of the jobs that completed at that time.',
      queries: { 'proven optimal': `${perSecond(OPTIMAL)} / ${perSecond(SOLVED)}` },
    }).max(1),
  ];
}

function time(): PanelBuilder[] {
  return [
    lines({
      title: 'Run time',
      unit: units.Seconds,
      width: 12,
      description: 'From taking a job to storing its result.',
      queries: percentiles(RUN_TIME),
    }),
    heatMap({
      title: 'Run-time heat map',
      unit: units.Seconds,
      width: 12,
      description: 'Jobs by run time. A band at the time limit is the jobs that were not proven optimal.',
      queries: { '{{le}}': `sum by (le) (increase(${chosen(`${RUN_TIME}_bucket`)}[$__rate_interval]))` },
    }),
    lines({
      title: 'Run time by size, 90th percentile',
      unit: units.Seconds,
      width: 8,
      description:
        'By vertices: tiny is under 100, small under 1,000, medium under 10,000, large under 100,000, and huge the rest.',
      queries: { '{{size}}': quantile(0.9, RUN_TIME, 'size') },
    }),
    lines({
      title: 'Run time by stage, 90th percentile',
      unit: units.Seconds,
      width: 8,
      description: 'What one job spends in each stage.',
      queries: { '{{stage}}': quantile(0.9, STAGE_TIME, 'stage') },
    }),
    stacked({
      title: 'Thread time by stage',
      unit: 'suffix: threads',
      width: 8,
      description: 'Seconds spent in each stage, a second. A job counts when it completes.',
      queries: { '{{stage}}': perSecond(chosen(`${STAGE_TIME}_sum`), 'stage') },
    }),
    lines({
      title: 'Memory',
      unit: units.BytesIEC,
      width: 8,
      description:
        "Each worker's resident memory, threads included, beside the smallest budget by which workers admit jobs.",
      queries: {
        '{{instance}}': `max by (instance) (${chosen('process_resident_memory_bytes')})`,
        budget: `min(${chosen('biconnect_memory_budget_bytes')})`,
      },
    }),
    lines({
      title: 'Event-loop lag',
      unit: units.Seconds,
      width: 8,
      description:
        "The longest pause of each worker's main thread between scrapes. That thread renews the jobs' locks.",
      queries: {
        '{{instance}}': `max by (instance) (max_over_time(${chosen('nodejs_eventloop_lag_max_seconds')}[$__rate_interval]))`,
      },
    }),
    lines({
      title: 'CPU',
      unit: 'suffix: cores',
      width: 8,
      description: 'Cores that each worker uses. Fewer than its busy threads means that the machine is overbooked.',
      queries: { '{{instance}}': perSecond(chosen('process_cpu_seconds_total'), 'instance') },
    }),
  ];
}

function choice(name: string, label: string, query: string): dashboard.QueryVariableBuilder {
  return new dashboard.QueryVariableBuilder(name)
    .label(label)
    .datasource(DATASOURCE)
    .query(query)
    .refresh(dashboard.VariableRefresh.OnTimeRangeChanged)
    .sort(dashboard.VariableSort.AlphabeticalAsc)
    .multi(true)
    .includeAll(true)
    .allValue('.+')
    .current({ selected: true, text: ['All'], value: ['$__all'] });
}

export function buildDashboard(): dashboard.Dashboard {
  const builder = new dashboard.DashboardBuilder('biconnect')
    .uid('biconnect')
    .description('The health of the workers, what the solver gains, and where its time goes.')
    .tags(['biconnect'])
    .time({ from: 'now-30m', to: 'now' })
    .refresh('10s')
    .tooltip(dashboard.DashboardCursorSync.Crosshair)
    .withVariable(new dashboard.DatasourceVariableBuilder('datasource').label('Data source').type('prometheus'))
    .withVariable(choice('queue', 'Queue', 'label_values(biconnect_threads, queue)'))
    .withVariable(choice('worker', 'Worker', 'label_values(biconnect_threads{queue=~"$queue"}, instance)'));
  const rows = {
    'Is the fleet healthy and keeping up?': [...fleet(), ...troubles()],
    'What is the solver gaining?': gains(),
    'What do designs with costs achieve?': designs(),
    'Where does the time go?': time(),
    'Are workers helping each other?': parts(),
    'How is the API answering?': requests(),
  };
  let id = 1;
  for (const [title, panels] of Object.entries(rows)) {
    builder.withRow(new dashboard.RowBuilder(title).id(id++));
    for (const panel of panels) builder.withPanel(panel.id(id++));
  }
  return builder.build();
}
