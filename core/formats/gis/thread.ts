// Holds the libraries and one file. A thread of its own can be stopped at once, and gives all its memory back.
import { parentPort } from 'node:worker_threads';
import { Gdal, type OpenLayer } from './gdal';
import type { Reply, Request } from './protocol';

const CHUNK_BYTES = 2 ** 17;

const layers: OpenLayer[] = [];
let gdal: Gdal | undefined;

function send(reply: Reply): void {
  parentPort!.postMessage(reply);
}

async function answer(request: Request): Promise<Reply> {
  if ('open' in request) {
    for (const dataset of request.open) {
      if (dataset.driver === 'KML') layers.push(...(await import('./kml.js')).layersOfKml(dataset, request.open));
      else layers.push(...(await (gdal ??= await Gdal.start()).layersOf(dataset, request.encoding)));
    }
    return { done: true, layers: layers.map(({ info }) => info) };
  }
  if ('write' in request) send({ chunk: (await Gdal.start()).write(request.write) });
  else sendLayer(layers[request.read], request.crs);
  return { done: true };
}

/** GDAL writes a few bytes at a time. */
function sendLayer(layer: OpenLayer, crs: string | undefined): void {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const flush = (): void => {
    send({ chunk: Buffer.concat(pieces.splice(0)) });
    size = 0;
  };
  layer.read((piece) => (size += pieces[pieces.push(piece) - 1].length) >= CHUNK_BYTES && flush(), crs);
  flush();
}

parentPort!.on('message', (request: Request) => {
  answer(request).then(send, (error: unknown) => send({ fault: (error as Error).message ?? String(error) }));
});
