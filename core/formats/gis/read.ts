// A GIS file's layers become GeoJSON in another thread, and are then read as any GeoJSON is.
import { BiconnectError } from '../../base/errors';
import { escapeAs, shown } from '../../base/wording';
import type { Network } from '../../network/network';
import { Features } from '../geojson/features';
import { asUtf8 } from '../input/encoding';
import { Input } from '../input/input';
import type { Chunks } from '../input/source';
import { IGNORED, jsonParser, listOf, type Container, type Json, type Members } from '../json/values';
import type { NodeLayer } from '../layers/layer';
import { feed } from '../reading/feed';
import { listedInQuotes } from '../table/columns';
import { chooseLayers } from './choose';
import { Converter } from './converter';
import type { Dataset, Driver, LayerInfo } from './protocol';

export interface GisFile {
  readonly input: Input;
  readonly label: string;
  readonly datasets: readonly Dataset[];
}

const TITLES: Record<Driver, string> = {
  GPKG: 'GeoPackage',
  'ESRI Shapefile': 'shapefile',
  FlatGeobuf: 'FlatGeobuf file',
  OSM: 'OpenStreetMap file',
  KML: 'KML file',
};

/** A GeoPackage's view is a query, which may never end. These bound a file's GeoJSON, and the time to read it. */
const [FREE_BYTES, BYTES_EACH] = [2 ** 26, 200];
const [FREE_SECONDS, SECONDS_PER_MB] = [60, 20];

export function readGis({ input: given, label, datasets }: GisFile, nodes?: NodeLayer): Promise<Network> {
  // Streets run through their junctions.
  const input = datasets.some(({ driver }) => driver === 'OSM')
    ? new Input(given.name, { ...given.options, snap: given.options.snap ?? 0 }, label)
    : given;
  return withLayers({ input, label, datasets }, async (all, reader) => {
    const choice = chooseLayers(
      all,
      datasets.every(({ driver }) => driver === 'KML'),
      input,
    );
    const [first] = [...choice.links, ...choice.nodes];
    const notes = [...new Set(all.flatMap(({ warning }) => warning ?? []))];
    if (!first) {
      const among =
        all.length > 0
          ? ` among ${listedInQuotes(all.map(({ name }) => name))} (--sheet can name a table of links)`
          : '';
      throw input.malformed(`${[`found no layer of lines or points${among}`, ...notes].join(', and ')}.`, 0, {
        option: 'sheet',
      });
    }
    // Points in another system are transformed later, where they can be fitted to the lines' ends.
    const strangers = choice.nodes.filter(({ crs }) => choice.links.length > 0 && crs !== first.crs);
    const others =
      strangers.length > 0 ? [(await reader.read([strangers])).pointLayer(collectionIn(strangers[0]))] : [];
    const features = await reader.read([choice.links, choice.nodes.filter((layer) => !strangers.includes(layer))]);
    const network = features.finish(collectionIn(first), nodes ? [...others, nodes] : others);
    if (network.ids.length === 0) {
      const streets = 'streets: ways tagged highway, with their nodes listed too';
      throw input.malformed(`found no ${datasets[0].driver === 'OSM' ? streets : `lines in ${shown(first.name)}`}.`, 0);
    }
    const isGuess = input.options.sheet === undefined && choice.rivals.length > 0;
    const warnings = [
      ...notes,
      ...(isGuess
        ? [`read the layer ${shown(first.name)}, and not ${listedInQuotes(choice.rivals)}: choose with --sheet`]
        : []),
    ];
    return {
      ...network,
      ...defaultsIn(first),
      sheets: [first.name, ...choice.rivals],
      warnings: [...warnings, ...network.warnings],
    };
  });
}

export function readGisNodes(file: GisFile): Promise<NodeLayer | undefined> {
  return withLayers(file, async (all, reader) => {
    const { nodes } = chooseLayers(
      all.filter(({ holds }) => holds === 'points'),
      false,
      file.input,
    );
    const layers = nodes.length > 0 ? nodes : all.slice(0, 1);
    return layers[0] && (await reader.read([layers])).pointLayer(collectionIn(layers[0]));
  });
}

async function withLayers<T>(
  { input, datasets }: GisFile,
  use: (all: LayerInfo[], reader: LayerReader) => Promise<T>,
): Promise<T> {
  const bytes = datasets.flatMap(({ parts }) => Object.values(parts)).reduce((sum, { length }) => sum + length, 0);
  const seconds = Math.ceil(FREE_SECONDS + (SECONDS_PER_MB * bytes) / 2 ** 20);
  const { signal, encoding } = input.options;
  const timeUp = AbortSignal.timeout(1000 * seconds);
  const converter = new Converter(signal ? AbortSignal.any([signal, timeUp]) : timeUp);
  try {
    const all = (await converter.ask({ open: datasets, encoding }).next()).value as LayerInfo[];
    return await use(all, new LayerReader(converter, all, FREE_BYTES + BYTES_EACH * bytes, input));
  } catch (error) {
    if (signal?.aborted) throw input.cancelled();
    if (timeUp.aborted)
      throw input.error('limit-exceeded', `it was not read in ${seconds} s. Convert it to GeoJSON with ogr2ogr.`, 0);
    if (error instanceof BiconnectError) throw error;
    const fault = escapeAs((error as Error).message.slice(0, 200).replace(/[.\s]+$/, ''), /[\p{Cc}\p{Cf}]/gu);
    throw input.malformed(
      `this ${TITLES[datasets[0].driver]} cannot be read, and may be truncated or damaged (${fault}).`,
      0,
    );
  } finally {
    await converter.close();
  }
}

class LayerReader {
  constructor(
    private readonly converter: Converter,
    private readonly all: LayerInfo[],
    private room: number,
    private readonly input: Input,
  ) {}

  /** All come in the system of the first. Where a group has several layers, each feature says which it is from. */
  async read(groups: LayerInfo[][]): Promise<Features> {
    const features = new Features(this.input);
    const [{ crs: system }] = groups.flat();
    for (const group of groups) {
      for (const layer of group) {
        const mustMove =
          this.input.options.crs === undefined && [system, layer.crs].every((crs) => crs?.startsWith('EPSG'));
        const chunks = this.chunksOf(layer, mustMove && layer.crs !== system ? system : undefined);
        let count = 0;
        await parseFeatures(chunks, this.input, (feature) => {
          count++;
          const properties = feature.get('properties') as Members;
          if (layer.idColumn && feature.has('id')) properties.set(layer.idColumn, feature.get('id')!);
          if (group.length > 1 && !properties.has('layer'))
            properties.set('layer', { text: layer.name, type: 'string' });
          feature.delete('id');
          features.add(feature);
        });
        if (count < (layer.count ?? 0)) throw this.input.truncated(`after ${count} of its ${layer.count} features`, 0);
      }
    }
    return features;
  }

  private async *chunksOf(layer: LayerInfo, crs: string | undefined): Chunks {
    for await (const chunk of this.converter.ask({ read: this.all.indexOf(layer), crs })) {
      if ((this.room -= chunk.length) < 0)
        throw this.input.error(
          'limit-exceeded',
          `the layer ${shown(layer.name)} gives far more than the file holds. Export it as GeoJSON.`,
          0,
        );
      yield chunk;
    }
  }
}

/** The GeoJSON has an input of its own, since its lines are not the file's. */
async function parseFeatures(bytes: Chunks, { name, limits }: Input, take: (feature: Members) => void): Promise<void> {
  const input = new Input(name, { limits });
  const features = listOf((_, feature) => take(feature as Members));
  const collection: Container = { ...IGNORED, enter: (key) => (key === 'features' ? features : IGNORED) };
  const steps = feed(
    jsonParser(input, { ...IGNORED, enter: () => collection }),
    input,
    Buffer.alloc(0),
    asUtf8(bytes, input),
  );
  while (!(await steps.next()).done);
}

function collectionIn({ crs }: LayerInfo): Members {
  const member = (key: string, value: Json): Members => new Map([[key, value]]);
  return crs ? member('crs', member('properties', member('name', { text: crs, type: 'string' }))) : new Map();
}

/** The hubs and weights of the model that a plan was made for. */
function defaultsIn({ defaults = '' }: LayerInfo): Pick<Network, 'defaults'> {
  const entries = [...new URLSearchParams(defaults)].filter(([name]) => /^(hubs|weight|same)$/.test(name));
  return entries.length > 0 ? { defaults: Object.fromEntries(entries) } : {};
}
