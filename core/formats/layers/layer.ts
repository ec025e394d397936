// A layer is what a GIS calls a table of features of one kind: lines that will be links, or points that will be nodes.
import { AttributeTable, type ValueType } from '../../network/attributes';
import { graphValue } from '../../network/columns';
import { inSystemOf } from '../../network/geo/align';
import { withCrs } from '../../network/geo/crs';
import { coordinatesOf, type Coordinates } from '../../network/geo/geometry';
import { numberedNetwork, type Attribute, type Network } from '../../network/network';

export interface Layer {
  readonly count: number;
  /** The geometry is among them, as WKT or as columns of coordinates. */
  readonly attributes: readonly Attribute[];
  readonly crs?: string;
}

/** Nodes from a second file, or from another part of the same one. */
export interface NodeLayer extends Layer {
  /** For messages. */
  readonly name: string;
  readonly warnings?: readonly string[];
  /** The user gave it, so it is an error if it fits no node. */
  readonly given?: boolean;
  /** Set by a reader that has taken these nodes in already. */
  joined?: boolean;
}

export class LayerBuilder {
  count = 0;
  readonly table: AttributeTable = new AttributeTable();

  /** Gives the value to the feature that is being read. */
  set(name: string, text: string, type?: ValueType): void {
    this.table.set(this.count, name, text, type);
  }

  next(): void {
    this.count++;
  }

  finish(crs?: string): Layer {
    return { count: this.count, attributes: this.table.finish(), crs };
  }
}

/** The layer's features as the nodes of a network. */
export function asNodes({ count, attributes, crs }: Layer, name: string = ''): Network {
  const nodes = numberedNetwork(name, { vertexCount: count, ends: new Int32Array(0) });
  return withCrs({ ...nodes, vertexAttributes: attributes }, crs);
}

export function placesIn(layer: Layer): Coordinates | undefined {
  return coordinatesOf(asNodes(layer), false);
}

/** The layer itself, unless its points had to be transformed. */
export function layerInSystemOf(network: Network, layer: NodeLayer): NodeLayer {
  const nodes = asNodes(layer, layer.name);
  const moved = inSystemOf(network, nodes);
  return moved === nodes ? layer : { ...layer, attributes: moved.vertexAttributes, crs: graphValue(moved, 'crs') };
}

export function copyValues(from: readonly Attribute[], index: number, to: AttributeTable, owner: number): void {
  for (const attribute of from) {
    const text = attribute.get(index);
    if (text !== undefined) to.set(owner, attribute.name, text, attribute.type);
  }
}
