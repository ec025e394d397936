import { plain } from '../../base/wording';
import type { Head } from '../input/head';
import { rootElement } from '../input/xml';

/** Graph formats that are not read, and that could pass for a table. Each is known by how its first line of content starts. */
const SIGNATURES: [RegExp, string][] = [
  [/^nodedef>/i, 'GDF'],
  [/^dl\s*($|,|\s(n|nr)\s*=)/i, 'UCINET DL'],
  [/^LEDA\.GRAPH/, 'LEDA'],
  [/^\(tlp\b/, 'Tulip'],
  [/^33D32945\b/i, 'SteinLib'],
  [/^\*node data/i, 'NetDraw VNA'],
  [/^@nodes\b/, 'LEMON'],
  [/^(graph|flowchart)\s+(TD|TB|LR|RL|BT);?$/, 'Mermaid'],
];

/** Other programs' models and maps, which are known by their text. */
const MODELS: [RegExp, what: string, convert: string][] = [
  [
    /(?<![^]) *[01][ ,]+\d+\.\d+(.*\r?\n){3} *\d+[ ,]+'|^ *(@!IC,|\d+ *, *'[^'\n]{8,18}' *, *\d+\.\d{3,} *, *[1-4] *,|0 *\/ *end of bus data)|^\{\s*"network"\s*:\s*\{\s*"caseid"/im,
    'a PSS/E case',
    "Convert it to a MATPOWER .m file with MATPOWER's psse2mpc",
  ],
  [/^BUS DATA FOLLOWS/m, 'a case in the IEEE Common Data Format', "Convert it with MATPOWER's cdf2mpc"],
  [
    /^[ \t]*(new\s+(object=)?"?(circuit|line|linecode|transformer|load)\.|(redirect|compile)\s.*\.dss)/im,
    'an OpenDSS script',
    "Write its lines' Bus1 and Bus2 to CSV with OpenDSSDirect.py's lines_to_dataframe, without the phases after the dot",
  ],
  [
    /xmlns:\w+\s*=\s*["']https?:\/\/(iec\.ch\/TC57|cim\.ucaiug\.io)/,
    'a CIM or CGMES model',
    "Convert it with pandapower's from_cim, and save it with to_json",
  ],
  [/^\[(CONDUITS|SUBCATCHMENTS|OUTFALLS)\]|^FLOW_ROUTING\s/m, 'an SWMM model', 'Save its [CONDUITS] as CSV'],
  [
    /^\s*(0\s+SECTION\s+2\s|!table\s+!version|version \d+\s+charset ")|<gpx\s|<(gml|ogr|wfs):(feature)?members?>/i,
    'a file of DXF, MapInfo, GPX or geographic GML',
    'Convert it with ogr2ogr lines.gpkg FILE',
  ],
];

/** By their first bytes, read as Latin-1. They would be taken for text in an unknown encoding. */
const BINARY_FILES: [RegExp, what: string, convert: string][] = [
  [
    /^(\x89HDF\r\n|CDF\p{Cc}\0)/u,
    'a netCDF or HDF5 file',
    'From PyPSA, write export_to_csv_folder, and give its tables',
  ],
  [/^PAR1\p{Cc}/u, 'a Parquet file', 'Save it as CSV or as a GeoPackage'],
  [/^\x80\p{Cc}[\x95c}]/u, 'a Python pickle', "Save it with pandapower's to_json, NetworkX's write_graphml, or as CSV"],
];

export function describeBinary(start: Buffer): string | undefined {
  return describeAmong(BINARY_FILES, start.toString('latin1', 0, 8));
}

function describeAmong(kinds: typeof MODELS, text: string): string | undefined {
  const kind = kinds.find(([signature]) => signature.test(text));
  return kind && `this is ${kind[1]}, which is not read. ${kind[2]}.`;
}

/** EPANET reads nothing after [END], and some of its files are padded there. */
export function holdsZeros(text: string): boolean {
  return text.includes('\0') && !/^\[END\]/im.test(text.slice(0, text.indexOf('\0')));
}

/** Why a text file cannot be read as a graph, if it is plainly something else. */
export function describeForeign(head: Head): string | undefined {
  if (holdsZeros(head.text)) return 'this is not a text file, or it is damaged: it holds zero bytes.';
  if (head.first.startsWith('version https://git-lfs'))
    return 'this is a Git LFS pointer. Fetch the file itself with git lfs pull.';
  if (head.first.startsWith('```') && /^([[{<]|(strict|(di)?graph)\b)/.test(head.content[1]?.text ?? ''))
    return 'remove the Markdown fence (```) from around the graph.';
  const model = describeAmong(MODELS, head.text);
  if (model) return model;
  const root = rootElement(head);
  if (root === 'workbook') return 'this is a spreadsheet workbook. Save the sheet of links as CSV, and give that file.';
  if (root === 'html') return 'this is a web page, not a graph file. A download may have failed.';
  if (
    root !== undefined &&
    /<\/|\/>|^\s*<\?xml/.test(head.text) &&
    !/<\/\w+>[^<]*[\t,;|][^<]*$/.test(head.first) &&
    !/^(graphml|gexf|network)$/.test(root)
  ) {
    return `this is XML that starts with <${plain(root)}>, and is not GraphML, GEXF or SNDlib.`;
  }
  const name =
    SIGNATURES.find(([start]) => start.test(head.first))?.[1] ??
    (isLgl(head) ? 'LGL' : isTgf(head) ? 'Trivial Graph Format' : undefined);
  return name && `this is a ${name} file, which is not read. Export the graph as GraphML, GML or CSV.`;
}

/** "# vertex", and then a neighbour on each line. */
function isLgl({ lines, extension }: Head): boolean {
  const headings = lines.filter(({ text }) => /^# \S+$/.test(text)).map(({ text }) => text.slice(2));
  const neighbours = new Set(lines.map(({ text }) => text.split(' ')[0]));
  return (
    /^# \S+$/.test(lines[0]?.text ?? '') &&
    (extension === 'lgl' || headings.filter((vertex) => neighbours.has(vertex)).length > headings.length / 2 + 1)
  );
}

/** Nodes numbered from 1, a lone "#", and then the edges. */
function isTgf({ lines, extension }: Head): boolean {
  const divide = lines.findIndex(({ text }) => text.trim() === '#');
  return (
    extension === 'tgf' ||
    (divide > 1 && lines.slice(0, divide).every(({ text }, i) => new RegExp(`^${i + 1}( \\D|$)`).test(text)))
  );
}
