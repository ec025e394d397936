// The pieces of the JSON Schemas that check requests and describe replies. /openapi.json is made from them.

export type Properties = Record<string, object>;

const described =
  (type: string) =>
  (description: string): object => ({ type, description });
export const [text, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map(described);

export function listOf(items: object): object {
  return { type: 'array', items };
}

/** Later releases may add fields. */
export function record(required: Properties, optional: Properties = {}): object {
  return { type: 'object', properties: { ...required, ...optional }, required: Object.keys(required) };
}

export function query(properties: Properties): object {
  return { type: 'object', properties, additionalProperties: false };
}

export function model(name: string, description?: string): object {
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
