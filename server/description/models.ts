// The replies, as the description has them. A test compares real ones with it, field by field.
import { LEMMA_CASES, STAGES } from '../../core/base/events';
import { schemaPropertiesOf } from '../../core/base/option-table';
import { FAILURES } from '../../core/problem/requirement';
import { SOLVE_OPTIONS } from '../../core/solver/options';
import { JOB_STATES } from '../../producer/listing';
import { boolean, integer, listOf, model, number, type Properties, record, text } from './schemas';

const oneOf = (choices: readonly string[], description?: string): object => ({
  type: 'string',
  enum: choices,
  description,
});
const each = (names: readonly string[], schema: object): Properties =>
  Object.fromEntries(names.map((name) => [name, schema]));
const texts = (description: string): object => ({ ...listOf({ type: 'string' }), description });
const solveOptions = schemaPropertiesOf(SOLVE_OPTIONS);
const stage = oneOf(STAGES);
const LEMMAS = [...new Set(LEMMA_CASES.map(({ lemma }) => lemma))];

const time = (description: string): object => ({ type: 'string', format: 'date-time', description });

const advice = {
  option: text('The parameter or part that is at fault, or that would settle the matter.'),
  suggestedValue: { type: ['string', 'number', 'boolean'], description: 'A value of it that would work.' },
  choices: texts('Its values, where one must be chosen, such as the layers of a file.'),
};
const failure = record(
  {
    code: text('For programs. A code never changes its meaning.'),
    message: text('For people.'),
    reason: text('The message without its suggestion.'),
  },
  { ...advice, part: text("The part whose file is at fault, unless that is the network's.") },
);

const kept = integer('Links in the answer.');
const cost = number('What the new links of the answer cost. Where links are counted, their number.');
const lowerBound = number('No answer costs less.');
const certifiedBound = number('The bound that the certificate proves.');
const gap = { type: ['number', 'null'], description: 'cost / lowerBound - 1, or with a budget 1 - covered / bound' };
const weights = {
  covered: number('The weight of the sites that the answer serves.'),
  bound: number('No plan within the budget serves more.'),
};
const optimal = boolean('Whether the answer meets its bound.');
const unit = text("The cost attribute's name, or km.");

const shape = {
  vertices: integer('Nodes.'),
  edges: integer('Pairs of nodes that a link joins.'),
  twoConnected: boolean("Whether no single node's failure cuts the network apart."),
  blocks: integer('Blocks of three or more nodes.'),
  bridges: integer('Pairs whose loss cuts the network apart.'),
  cutVertices: integer('Nodes whose loss does.'),
  components: integer('Pieces that no link joins.'),
};

const Job = record(
  {
    id: text('A hash of the network and the options.'),
    name: text('The name under which it was first submitted.'),
    state: oneOf(JOB_STATES),
    vertices: shape.vertices,
    edges: shape.edges,
    inputBytes: integer('The size of the stored network, with its candidates.'),
    options: {
      ...record({}, solveOptions),
      description: 'The solve options that differ from their defaults, but for files.',
    },
    priority: integer('1 is the most urgent.'),
    attempt: integer('The latest attempt; 0 before the first.'),
    events: integer('How many events there are so far.'),
    hasAnswer: boolean('Whether there is an answer to fetch, with `partial` if the job is not over.'),
    createdAt: time('When it was first submitted.'),
    submittedAt: time('When it was last submitted or retried.'),
  },
  {
    names: texts('The other names under which it was submitted.'),
    network: text('Alike for jobs whose links join the same nodes.'),
    hasCandidates: boolean('Whether it has a file of candidates.'),
    startedAt: time('When the latest attempt began.'),
    finishedAt: time('When it ended.'),
    expiresAt: time('When it will be deleted, unless it is kept until it is removed.'),
    retentionSeconds: number('Until it is over: how long it will be kept then.'),
    worker: text('Who runs or ran it.'),
    progress: record({ stage, kept, cost, lowerBound }, { gap, unit, optimal, budget: record(weights) }),
    error: failure,
  },
);

const Queue = record({
  queue: text("The queue's name."),
  counts: record(each(JOB_STATES, { type: 'integer' })),
  workers: listOf(
    record(
      {
        id: text('Its name.'),
        host: text('Its machine.'),
        pid: integer('Its process.'),
        threads: integer('Jobs at a time.'),
        busyThreads: integer('Jobs now.'),
        spareThreads: integer("Threads that are idle, or do parts of other workers' jobs."),
        memoryMegabytes: number('What its jobs may take together.'),
        startedAt: time('When it started.'),
      },
      { retentionSeconds: number('How long it keeps a job, unless that is until it is removed.') },
    ),
  ),
  running: listOf(model('Job')),
  failures: { ...listOf(model('Job')), description: 'The newest 100.' },
});

/** A result repeats these options, also where the file set them. */
const ROLES_AND_RULES = [
  'hubs',
  'protect',
  'connect',
  'weight',
  'risk',
  'maxLength',
  'same',
  'rate',
  'perLink',
  'without',
];

const problem = record(
  {
    survive: oneOf(FAILURES, 'What may fail.'),
    pricing: oneOf(['count', 'attribute', 'distance', 'list', 'rate'], 'Where the costs come from.'),
    decimals: integer('Costs are counted to this many decimals.'),
    existing: integer('Links that exist already.'),
  },
  {
    unit,
    add: oneOf(['candidates', 'any'], 'Where new links come from, if not from the input.'),
    choices: integer('Links that there were to choose from.'),
    costOfAll: number('What all of those would cost.'),
    ...Object.fromEntries(ROLES_AND_RULES.map((name) => [name, solveOptions[name]])),
  },
);

const paper = record({
  initialKept: integer('Edges kept before the 3-ears are repaired.'),
  kept: integer('Edges kept after that.'),
  evenEars: integer('The fewest even ears that a decomposition can have.'),
  redundantEdges: integer('Edges that Lemma 4 deletes.'),
  bounds: record(each(['lemma11', 'lemma12', 'lemma13', 'best'], { type: 'number' })),
  applications: record(each(LEMMAS, { type: 'integer' })),
});

const sites = record(
  {
    ...each(['hubs', 'protected', 'connected'], integer('How many nodes have this role.')),
    junctionsUsed: integer('Junctions at which some link ends.'),
    exposed: integer('Protected sites that some failure cuts off.'),
    unreachable: integer('Sites that no links reach.'),
  },
  {
    heldBackBy: record({}, each(['maxLength', 'same', 'without'], integer('Sites that would fare better without it.'))),
  },
);

const budget = record(
  {
    limit: number('The most that the answer may cost.'),
    before: number('The weight that the existing links serve alone.'),
    total: number('The weight that all links serve.'),
    ...weights,
    certifiedBound,
  },
  { firstStep: number('Where the limit buys nothing: the cost of the cheapest links that were found to serve more.') },
);

const buildOrder = record(
  {
    before: number('The weight that is served before the first step.'),
    steps: {
      type: 'array',
      description: 'The most weight for the money first. Written links and nodes have their `step`, counted from 1.',
      items: record({
        links: integer('How many links it builds.'),
        cost: number('What they cost.'),
        sites: integer('How many more sites are served after it.'),
        weight: number('What they count for.'),
      }),
    },
  },
  { unfunded: integer('With a budget: the sites that more money could serve.') },
);

const Result = record(
  {
    version: integer("That of the result's format."),
    name: text("The job's name."),
    input: record(shape),
    kept,
    added: integer('Links in the answer that did not exist.'),
    cost,
    lowerBound,
    certifiedBound,
    gap,
    optimal,
    stoppedBy: text('Why the solver stopped; `running` for a partial answer.'),
    seconds: record({ total: number('For all stages.') }, each(STAGES, { type: 'number' })),
    warnings: texts('What was set aside or assumed.'),
  },
  {
    problem: { ...problem, description: "What was asked. Missing for the paper's problem." },
    sites,
    budget,
    buildOrder,
    paper: { ...paper, description: "What Heeger and Vygen's algorithm did, where it ran." },
  },
);

const attribute = {
  name: text('As the file has it.'),
  type: text('string, integer, number, boolean or json'),
  isNumeric: boolean('Whether it could be a cost or a weight.'),
};
const values = texts('Its different values, if they are few.');
const linkAttributes = listOf(
  record(
    {
      ...attribute,
      isLikelyCost: boolean('Whether its name suggests that it is a cost.'),
    },
    {
      values,
      costRank: number('Of the likely costs, the lowest is the likeliest.'),
      whyNoCost: text('For one that is named like a cost, but holds no numbers.'),
    },
  ),
);
const linkId = text("A link's own id, where the input gives one.");
const map = { type: 'object', description: 'For the console. It may change.' };

const weakPoint = record(
  {
    kind: oneOf(['node', 'link', 'risk']),
    name: text("Its name. A link's holds those of its ends."),
    ids: texts("The node's id, or those of the link's ends."),
    cutsOff: integer('Sites that its failure cuts off. Without roles, every node is one.'),
    weight: number('What those count for.'),
  },
  { link: linkId, lastLink: boolean('It is a link that `attach` made, or the node where that begins.') },
);

const exposedSite = record(
  {
    id: text("The node's id."),
    name: text('Its name.'),
    role: oneOf(['protected', 'connected']),
    status: oneOf(['unreachable', 'exposed']),
    weight: number('What it counts for.'),
  },
  { cause: weakPoint },
);

const weakPoints = record({
  nodes: integer('How many nodes cut sites off by failing.'),
  links: integer('How many links do.'),
  risks: integer('How many shared risks do.'),
  atLastLinks: integer('How many of all those are at last links.'),
  parts: integer('Pieces that no link joins.'),
  worst: listOf(weakPoint),
});

const Inspection = record(
  {
    name: text("The network's name."),
    ...shape,
    links: integer('Links; parallel ones count one by one.'),
    hasLengths: boolean('Whether `distance` can price the links.'),
    hasDistances: boolean('Whether `add=any` can price every pair of nodes.'),
    attributes: record({ nodes: listOf(record(attribute, { values })), links: linkAttributes }),
    warnings: texts('What was set aside or assumed.'),
    weakPoints,
  },
  {
    lengthUnit: text('That of lengths and distances, where it is known: km.'),
    sites,
    exposedSites: { ...listOf(exposedSite), description: 'The unreachable first. At most `limit`, or 1,000.' },
    defaults: record({}, each(['hubs', 'weight', 'same'], text('The option as the file sets it by itself.'))),
    suggestions: listOf(record({ reason: text('Why the file may be read better with this option.') }, advice)),
    candidates: record({
      links: integer('Links of the part `add`.'),
      hasLengths: boolean('Whether `distance` can price them.'),
      attributes: linkAttributes,
    }),
    map,
  },
);

const Comparison = record(
  {
    jobs: listOf(model('Job')),
    results: listOf(model('Result')),
    options: {
      type: 'object',
      additionalProperties: listOf({ type: ['string', 'number', 'boolean', 'null'] }),
      description: "The options in which the jobs differ, with each job's value. Null is the default.",
    },
    differing: integer('Links that are in some of the answers, but not in all.'),
    links: listOf(
      record(
        {
          name: text('With the names of its ends.'),
          ids: texts('Those of its ends.'),
          chosenBy: { ...listOf({ type: 'boolean' }), description: 'For each job, whether its answer has the link.' },
        },
        {
          link: linkId,
          cost: number('In the first job that pays for it.'),
          ends: { ...listOf({ type: 'integer' }), description: 'On the map.' },
          path: text('On the map, if it is not drawn straight.'),
        },
      ),
    ),
  },
  { map },
);

function event(type: string, fields: Properties): object {
  return {
    title: type,
    ...record({ seq: integer('From 1, without gaps.'), attempt: integer('From 1.'), type: oneOf([type]), ...fields }),
  };
}

const when = { stage, seconds: number("Since the attempt's start.") };
const Event = {
  oneOf: [
    event('stage', when),
    event('lemma', {
      lemma: oneOf(LEMMAS),
      case: oneOf(LEMMA_CASES.map((entry) => entry.case)),
      block: integer('The block that it was applied in.'),
      gain: integer('Edges that it saved.'),
      kept,
    }),
    event('incumbent', { ...when, removed: integer('Links fewer than in the answer before.'), kept, cost }),
    event('bound', { ...when, lowerBound, certifiedBound }),
    event('budget', { ...when, ...weights, certifiedBound }),
  ],
};

export const MODELS: Properties = {
  Error: record({ error: failure }),
  Job,
  Queue,
  Result,
  Inspection,
  Comparison,
  Event,
};
