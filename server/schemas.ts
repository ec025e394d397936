// The JSON Schemas that check requests and describe replies. /openapi.json is made from them.
import { STAGES } from '../core/base/events';
import { JOB_STATES } from '../producer/listing';

type Properties = Record<string, object>;

const described =
  (type: string) =>
  (description: string): object => ({ type, description });
export const [text, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map(described);

export function listOf(items: object): object {
  return { type: 'array', items };
}

/** Later releases may add fields. `optional` names those that can be missing. */
export function record(properties: Properties, ...optional: string[]): object {
  return { type: 'object', properties, required: Object.keys(properties).filter((name) => !optional.includes(name)) };
}

export function query(properties: Properties): object {
  return { type: 'object', properties, additionalProperties: false };
}

export function model(name: keyof typeof MODELS, description?: string): object {
  return { $ref: `${name}#`, description };
}

/** A route's replies, and the errors that all routes have. */
export function replies(byStatus: Record<number, object>): object {
  return {
    ...byStatus,
    '4xx': model('Error', 'The request was refused.'),
    '5xx': model('Error', '503: try again later.'),
  };
}

export const JOB_ID: object = record({ id: text("The job's id.") });

const time = (description: string): object => ({ type: 'string', format: 'date-time', description });
const failure = record(
  {
    code: text('For programs. A code never changes its meaning.'),
    message: text('For people.'),
    reason: text('The message without its suggestion.'),
    option: text('The parameter or part that is at fault, or that would settle the matter.'),
    suggestedValue: { type: ['string', 'number', 'boolean'], description: 'A value of it that would work.' },
    part: text("The part whose file is at fault, unless that is the network's."),
  },
  'option',
  'suggestedValue',
  'part',
);
const state = { type: 'string', enum: JOB_STATES };
const job = { $ref: 'Job#' };
const standing = {
  kept: integer('Links in the answer.'),
  cost: number('What the new ones among them cost. Where links are counted, their number.'),
  lowerBound: number('No answer costs less.'),
  gap: { type: ['number', 'null'], description: 'cost / lowerBound - 1' },
};

const attribute = { name: text('As the file has it.'), type: text('string, integer, number, boolean or json') };
const linkAttributes = listOf(
  record(
    {
      ...attribute,
      isNumeric: boolean('Whether it could be a cost.'),
      isLikelyCost: boolean('Whether its name suggests that it is one.'),
      costRank: integer('Of the likely costs, the lowest is the likeliest.'),
      whyNoCost: text('For one that is named like a cost, but holds no numbers.'),
      values: { ...listOf({ type: 'string' }), description: 'Its different values, if they are few.' },
    },
    'costRank',
    'whyNoCost',
    'values',
  ),
);

const SHAPE: Properties = {
  vertices: integer('Nodes.'),
  edges: integer('Pairs of nodes that a link joins.'),
  twoConnected: boolean("Whether no single node's failure cuts the network apart."),
  blocks: integer('Blocks of three or more nodes.'),
  bridges: integer('Pairs whose loss cuts the network apart.'),
  cutVertices: integer('Nodes whose loss does.'),
  components: integer('Pieces that no link joins.'),
};

export const MODELS = {
  Error: record({ error: failure }),
  Job: record(
    {
      id: text('A hash of the network and the options.'),
      name: text('The name under which it was first submitted.'),
      state,
      vertices: SHAPE.vertices,
      edges: SHAPE.edges,
      options: { type: 'object', description: 'The solve options that differ from their defaults, but for files.' },
      priority: integer('1 is the most urgent.'),
      attempt: integer('The latest attempt; 0 before the first.'),
      events: integer('How many events there are so far.'),
      hasAnswer: boolean('Whether there is an answer to fetch, with `partial` if the job is not over.'),
      createdAt: time('When it was first submitted.'),
      submittedAt: time('When it was last submitted or retried.'),
      startedAt: time('When the latest attempt began.'),
      finishedAt: time('When it ended.'),
      expiresAt: time('When it will be deleted.'),
      worker: text('Who runs or ran it.'),
      progress: record({ stage: { type: 'string', enum: STAGES }, ...standing }, 'cost', 'gap'),
      error: failure,
    },
    'startedAt',
    'finishedAt',
    'expiresAt',
    'worker',
    'progress',
    'error',
  ),
  Queue: record({
    queue: text("The queue's name."),
    counts: record(Object.fromEntries(JOB_STATES.map((name) => [name, { type: 'integer' }]))),
    workers: listOf(
      record({ id: text('Its name.'), threads: integer('Jobs at a time.'), busyThreads: integer('Jobs now.') }),
    ),
    running: listOf(job),
    failures: { ...listOf(job), description: 'The newest 100.' },
  }),
  Result: record({
    name: text("The job's name."),
    input: record(SHAPE),
    ...standing,
    added: integer('Links in the answer that did not exist.'),
    certifiedBound: number('The bound that the certificate proves.'),
    optimal: boolean('Whether the answer meets its bound.'),
    stoppedBy: text('Why the solver stopped; `running` for a partial answer.'),
    seconds: record({ total: number('For all stages.') }),
    warnings: listOf({ type: 'string' }),
  }),
  Inspection: record(
    {
      name: text("The network's name."),
      ...SHAPE,
      links: integer('Links; parallel ones count one by one.'),
      hasLengths: boolean('Whether `distance` can price the links.'),
      hasDistances: boolean('Whether `add=any` can price every pair of nodes.'),
      attributes: record({ nodes: listOf(record(attribute)), links: linkAttributes }),
      warnings: listOf({ type: 'string' }),
      weakPoints: record({
        nodes: integer('How many nodes cut the network apart by failing.'),
        links: integer('How many links do.'),
        worst: listOf(
          record({
            kind: { type: 'string', enum: ['node', 'link'] },
            name: text("The node's name, or those of the link's ends."),
            ids: listOf({ type: 'string' }),
            cutsOff: integer('Nodes that its failure cuts off.'),
          }),
        ),
      }),
      candidates: record({ links: integer('Links of the part `add`.'), attributes: linkAttributes }),
    },
    'candidates',
  ),
  Event: record({
    seq: integer('From 1, without gaps.'),
    attempt: integer('From 1.'),
    type: { type: 'string', enum: ['stage', 'lemma', 'incumbent', 'bound'] },
  }),
};
