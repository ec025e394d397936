// Which sheets of a workbook hold the links and the nodes.
import type { Advice } from '../../base/errors';
import { shown } from '../../base/wording';
import type { Network } from '../../network/network';
import type { Input } from '../input/input';
import { GridLayer, kindOfGrid, TOP_ROWS } from '../layers/grid';
import type { NodeLayer } from '../layers/layer';
import { LINKS_NAME, NODES_NAME } from '../layers/list-names';
import { listsMost, ownIdColumn } from '../layers/nodes';
import { guarded, SPREADSHEET_ERROR } from '../table/cells';
import { givenColumns, listedInQuotes } from '../table/columns';
import { squashed } from '../table/names';
import type { Grid } from './read';

function adviceOf(sheets: readonly Grid[]): Advice {
  return { option: 'sheet', choices: sheets.map(({ name }) => name) };
}

function namesOf(sheets: readonly Grid[]): string {
  return listedInQuotes(sheets.map(({ name }) => name));
}

/** `--sheet` may name several, with commas between. */
export function chosenSheets(sheets: readonly Grid[], input: Input): Grid[] {
  if (input.options.sheet === undefined) return [likeliestSheet(sheets, input)];
  const text = String(input.options.sheet);
  return (findSheet(sheets, text) ? [text] : text.split(',')).map((wanted) => {
    const found = findSheet(sheets, wanted);
    if (found) return found;
    const fault = `there is no sheet ${shown(wanted)}. The sheets are ${namesOf(sheets)}.`;
    throw input.error('invalid-option', fault, 0, adviceOf(sheets));
  });
}

function findSheet(sheets: readonly Grid[], wanted: string): Grid | undefined {
  return (
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase()) ??
    sheets[Number(wanted) - 1]
  );
}

/** PyPSA and pandapower spread one grid over several sheets. */
function refusePartOfGrid(sheets: readonly Grid[], input: Input): void {
  if (['bus', 'line', 'dtypes'].every((name) => findSheet(sheets, name)))
    throw input.error(
      'unknown-format',
      "this is pandapower's workbook. Load it with from_excel, and save it with to_json.",
      0,
    );
  const parts = ['lines', 'transformers', 'links'].filter((name) => findSheet(sheets, name)?.rows[0]?.includes('bus1'));
  if (parts.length < 2) return;
  throw input.ambiguous(`PyPSA's links are on several sheets.`, 0, { option: 'sheet', suggestedValue: parts.join() });
}

function likeliestSheet(sheets: readonly Grid[], input: Input): Grid {
  const { addSheet, sites } = input.options;
  refusePartOfGrid(sheets, input);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const given = givenColumns(input)?.map(squashed);
  const hasColumns = ({ rows }: Grid): boolean =>
    rows.slice(0, TOP_ROWS).some((cells) => given?.every((name) => cells.map(squashed).includes(name)));
  const holding = (...kinds: string[]): Grid[] => filled.filter(({ rows }) => kinds.includes(kindOfGrid(rows).holds));
  const named = (some: Grid[]): Grid[] => some.filter(({ name }) => LINKS_NAME.test(squashed(name)));
  const likely = [
    filled.filter(hasColumns),
    holding('links', 'lines'),
    named(filled),
    sites ? holding('places') : [],
    filled,
  ].find((some) => some.length > 0);
  if (!likely) throw input.malformed('this workbook has no cells with values, or is damaged.', 0);
  const visible = likely.filter(({ hidden }) => !hidden);
  const exact = visible.filter(({ name }) => /^(links|edges)$/i.test(name));
  const notAdded = visible.filter((sheet) => addSheet === undefined || sheet !== findSheet(sheets, String(addSheet)));
  const chosen = [likely, notAdded, exact, named(visible)].find((some) => some.length === 1);
  if (chosen) return chosen[0];
  throw input.ambiguous(
    `cannot tell which sheet has the links (${namesOf(likely)}). Name it with --sheet.`,
    0,
    adviceOf(likely),
  );
}

/** The sheet that was read, and then the others that might have been meant. */
export function sheetsOfLinks(sheets: readonly Grid[], chosen: Grid): string[] {
  const holdsLinks = ({ rows }: Grid): boolean => ['links', 'lines'].includes(kindOfGrid(rows).holds);
  return [chosen, ...sheets.filter((sheet) => sheet !== chosen && holdsLinks(sheet))].map(({ name }) => name);
}

export function describeOtherSheets([chosen, ...others]: string[], { options }: Input): string[] {
  if (others.length === 0 || (options.sheet ?? options.addSheet) !== undefined) return [];
  return [`read the links on the sheet ${shown(chosen)}, and not ${listedInQuotes(others)}: choose with --sheet`];
}

export function layerOfSheet({ name, rows, warnings }: Grid, input: Input): NodeLayer {
  const { header } = kindOfGrid(rows);
  const layer = new GridLayer(rows[header] ?? [], input);
  // A sheet's text is never a formula, so the guard that a text table would have is put on first.
  for (const cells of rows.slice(header + 1)) layer.add(cells.map((cell) => cell && guarded(cell)));
  return { ...layer.finish(), name: `the sheet ${name}`, warnings };
}

/** Sheets that are named for nodes or have coordinates, the likeliest first. */
export function sheetsOfNodes(sheets: readonly Grid[]): Grid[] {
  const weigh = ({ name, rows }: Grid): number => {
    const { holds } = kindOfGrid(rows);
    return rows.length < 2 ? 0 : (NODES_NAME.test(squashed(name)) ? 2 : 0) + (holds === 'places' ? 1 : 0);
  };
  return sheets
    .filter((sheet) => weigh(sheet) > 0)
    .sort((a, b) => weigh(b) - weigh(a) || Number(a.hidden) - Number(b.hidden));
}

export function nodesFor(network: Network, sheets: readonly Grid[], input: Input): NodeLayer | undefined {
  return sheetsOfNodes(sheets)
    .map((sheet) => layerOfSheet(sheet, input))
    .find((layer) => (network.ids.length === 0 ? ownIdColumn(layer) : listsMost(layer, network)));
}

/** The sheet as a text table, with a line for each row. */
export function* asCsv({ rows }: Grid): Iterable<Buffer> {
  // In quotes, #N/A would pass for a name that was meant.
  const needsQuotes = (text: string): boolean =>
    /["\p{Cc},#]|^[\s'%/{*]|\s$/u.test(text) && !SPREADSHEET_ERROR.test(text);
  const quoted = (text: string): string => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text);
  for (let row = 0; row < rows.length; row += 1000) {
    const lines = rows
      .slice(row, row + 1000)
      .map((cells) => cells.map((cell) => cell && quoted(guarded(cell))).join(','));
    yield Buffer.from(`${lines.join('\n')}\n`);
  }
}
