// Google Earth's KML. GDAL's build has only the old driver, which drops a placemark's data.
import { kmlWithFolders, type Folder, type Root } from '@tmcw/togeojson';
import { DOMParser, type Document } from '@xmldom/xmldom';
import type { Feature } from 'geojson';
import { counted, shown } from '../../base/wording';
import type { OpenLayer } from './gdal';
import type { Dataset } from './protocol';

const NOTE = /^(name|description|address|phoneNumber|time(span|stamp))$/;
const POSITION = /^[-+.\deE]+(,[-+.\deE]+){1,2},?$/;
/** What only says how to draw, or is not on the network. */
const UNUSED = ['Style', 'StyleMap', 'styleUrl', 'visibility', 'open', 'GroundOverlay', 'NetworkLink'];
/** Exports use these without declaring them, and Google Earth lets them. */
const PREFIXES = { xsi: 'xsi', gx: 'gx', atom: 'atom' };

/** Each folder's lines are a layer, and so are its points. A KMZ's files link to each other, and all are read. */
export function layersOfKml({ name, parts }: Dataset, beside: readonly Dataset[]): OpenLayer[] {
  const document = parsed(Buffer.from(parts.kml).toString());
  const links = [...document.getElementsByTagName('NetworkLink')].filter((link) => {
    const address = link.getElementsByTagName('href')[0]?.textContent?.trim() ?? '';
    return address.includes(':') || !beside.some((other) => address.endsWith(`${other.name}.kml`));
  }).length;
  for (const element of UNUSED.flatMap((tag) => [...document.getElementsByTagName(tag)]).reverse())
    element.parentNode?.removeChild(element);
  // GDAL writes each layer as a document within the first.
  for (const element of [...document.getElementsByTagName('Document')]) Object.assign(element, { tagName: 'Folder' });
  // The library would take an empty number for 0.
  for (const element of [...document.getElementsByTagName('SimpleData')])
    if (element.textContent!.trim() === '') element.parentNode?.removeChild(element);
  // The library would leave out a position that it cannot read.
  for (const element of [...document.getElementsByTagName('coordinates')]) {
    const positions = element.textContent!.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ').filter(Boolean);
    const wrong = positions.find(
      (text) => !POSITION.test(text) || !text.split(',').every((value) => Number.isFinite(Number(value))),
    );
    const isShort = positions.length === 1 && element.parentNode?.nodeName === 'LineString';
    if (wrong !== undefined || isShort)
      throw new Error(`line ${element.lineNumber} has the coordinates ${shown(wrong ?? positions[0])}`);
    element.textContent = positions.join(' ');
  }
  const warning = `did not follow ${counted(links, 'network link')}: in Google Earth, copy what it shows into the file`;
  const layers: OpenLayer[] = links > 0 ? [{ info: { name, holds: 'other', warning }, read: () => undefined }] : [];
  const folders: [string, Root | Folder][] = [[name, kmlWithFolders(document)]];
  for (const [title, { children }] of folders) {
    // A placemark with neither a shape nor data is only a note.
    const features = children
      .filter((child) => child.type === 'Feature')
      .filter(({ geometry, properties }) => geometry || Object.keys(properties!).some((key) => !NOTE.test(key)));
    for (const child of children) if (child.type === 'folder') folders.push([String(child.meta.name || title), child]);
    for (const holds of ['lines', 'points'] as const) {
      const own = features
        .filter(({ geometry }) => (geometry?.type === 'Point') === (holds === 'points'))
        .map(plainFeature);
      const read: OpenLayer['read'] = (take) => take(Buffer.from(JSON.stringify({ features: own })));
      if (own.length > 0) layers.push({ info: { name: title, holds, crs: 'EPSG:4326' }, read });
    }
  }
  return layers;
}

/** It reads no DTD, and the first fault ends it. togeojson knows KML's elements only without a prefix. */
function parsed(text: string): Document {
  let fault: string | undefined;
  const onError = (level: string, message: string): void => {
    if (level !== 'warning') throw new Error((fault = message));
  };
  try {
    return new DOMParser({ onError, xmlns: PREFIXES }).parseFromString(text.replace(/(<\/?)kml:/g, '$1'), 'text/xml');
  } catch (cause) {
    throw new Error(fault ?? (cause as Error).message, { cause });
  }
}

/** A placemark's XML id is for scripts, and its name is for people. */
function plainFeature({ geometry, properties }: Feature<Feature['geometry'] | null>): object {
  const description = properties?.description?.value ?? properties?.description;
  return { geometry, properties: { ...properties, description, coordinateProperties: undefined } };
}
