import { BiconnectError } from '../../base/errors';
import type { Network } from '../../network/network';
import type { Input } from '../input/input';
import { LayerBuilder, type NodeLayer } from '../layers/layer';
import { givenColumns } from '../table/columns';
import { namedPairs } from '../table/names';
import { NodeLinkGraph } from './node-link';
import { isScalar, keep, type Container, type Json, type Members } from './values';

/** Whether an object has two keys that are named as ends. Without `plainly`, a pair such as line1 and line2 will do. */
export function hasEnds(members: Members, input: Input, plainly: boolean = false): boolean {
  const wrappers = ['data', 'attributes', 'metadata'].map((key) => members.get(key));
  const keys = [members, ...wrappers].flatMap((part) => (part instanceof Map ? [...part.keys()] : []));
  const given = givenColumns(input);
  if (given) return given.every((key) => keys.includes(key));
  if (!plainly) return namedPairs(keys).length > 0;
  return namedPairs(keys.filter((key) => isScalar(members.get(key)))).some(({ certainty }) => certainty > 0);
}

/** An array under a key that says nothing certain. Its first element shows whether it may be links, or may be nodes. */
export class OtherList implements Container {
  links: NodeLinkGraph | undefined;
  private objects: LayerBuilder | undefined;
  private started = false;
  /** It matters only if this list is chosen. */
  private fault: BiconnectError | undefined;

  constructor(
    readonly key: string,
    private readonly input: Input,
  ) {}

  enter(): Container | undefined {
    return undefined;
  }

  member(_: string | undefined, element: Json): void {
    if (!this.started && element instanceof Map) {
      if (hasEnds(element, this.input)) this.links = new NodeLinkGraph(this.input);
      else this.objects = new LayerBuilder();
    }
    this.started = true;
    if (this.objects && element instanceof Map) {
      keep(element, this.objects.table, this.objects.count);
      this.objects.next();
    }
    try {
      if (!this.fault) this.links?.addEdge(element);
    } catch (error) {
      if (!(error instanceof BiconnectError) || error.code === 'limit-exceeded') throw error;
      this.fault = error;
    }
  }

  close(): void {}

  asNetwork(directed: boolean, own?: Members): Network {
    if (this.fault) throw this.fault;
    return this.links!.finish(directed, this.key, own);
  }

  asNodes(): NodeLayer | undefined {
    return this.objects && { ...this.objects.finish(), name: `the list ${this.key}` };
  }
}
