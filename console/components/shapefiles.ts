// A shapefile is several files, and the server takes it as one zip archive.
import { zipSync } from 'fflate';

const SHAPES = /\.shp$/i;
/** The server reads these. The others are indexes and notes that come along when a whole folder is chosen. */
const NEEDED = /\.(shp|shx|dbf|prj|cpg)$/i;
const ENDING = /\.(shp|shx|dbf|prj|cpg|sb[nx]|qix|qpj|qmd|qml|shp\.xml)$/i;

/** Each shapefile among the files becomes one archive, and the others stay as they are. */
export async function withShapefilesPacked(files: File[]): Promise<File[]> {
  const stemOf = ({ name }: File): string => name.replace(ENDING, '').toLowerCase();
  const shapes = files.filter(({ name }) => SHAPES.test(name));
  const others = files.filter((file) => !shapes.some((shape) => stemOf(shape) === stemOf(file)));
  const pack = async (shape: File): Promise<File> => {
    const members = files.filter((file) => stemOf(file) === stemOf(shape) && NEEDED.test(file.name));
    const entries = members.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const);
    // Compressing a large one would freeze the page.
    const archive = zipSync(Object.fromEntries(await Promise.all(entries)), { level: 0 });
    return new File([archive as Uint8Array<ArrayBuffer>], shape.name.replace(SHAPES, '.zip'));
  };
  // What cannot be read here cannot be uploaded either, and the upload says so.
  return Promise.all(shapes.map(pack)).then(
    (archives) => [...archives, ...others],
    () => files,
  );
}
