// The links in which several answers for one network differ.
import { BiconnectError } from '../../base/errors';
import { IntList } from '../../graph/int-list';
import { joinEnds } from '../../graph/repeats';
import { ADDED, DROPPED, EXISTING } from '../../network/design';
import { costOfRow, type Inventory, isInAnswer } from './inventory';
import { namesOf } from './names';

export interface DifferingLink {
  readonly name: string;
  readonly ids: [string, string];
  /** The input's own id for it. */
  readonly link?: string;
  /** In the first answer that pays for it. */
  readonly cost?: number;
  /** For each answer, whether it has the link. */
  readonly chosenBy: boolean[];
}

export interface Differences {
  /** The links of all answers together: those that all have exist, those that some have are added, and the rest are dropped. */
  readonly union: Inventory;
  /** Those of its rows that some have. */
  readonly rows: Int32Array;
  describe(this: void, row: number): DifferingLink;
}

/** O(answers × (n + m)). */
export function differencesOf(answers: Inventory[]): Differences {
  // A file of nodes may have given some of them more nodes, which come last.
  const widest = answers.reduce((one, other) => (other.network.ids.length > one.network.ids.length ? other : one));
  for (const answer of answers) demandSameNetwork(widest, answer);
  const isOneList = answers.every(({ candidates, ends }) => candidates && isSame(ends, widest.ends));
  const { links, rowsIn } = isOneList ? { links: widest, rowsIn: undefined } : joinNewLinks(widest, answers);
  const rowIn = (answer: number, row: number): number =>
    rowsIn === undefined || row < widest.firstNew ? row : (rowsIn[answer].get(row) ?? -1);
  const fatesOf = (row: number): number[] => answers.map(({ fates }, answer) => fates[rowIn(answer, row)] ?? DROPPED);

  const fates = new Uint8Array(links.ends.length / 2).map((_, row) => {
    const count = fatesOf(row).filter(isInAnswer).length;
    return count === 0 ? DROPPED : count === answers.length ? EXISTING : ADDED;
  });
  const union = { ...links, fates, costs: undefined, stepOfLink: undefined, stepOfSite: undefined };
  const names = answers.map(namesOf);
  const describe = (row: number): DifferingLink => {
    const chosenBy = fatesOf(row).map(isInAnswer);
    const paying = fatesOf(row).findIndex((fate) => isInAnswer(fate) && fate !== EXISTING);
    const answer = paying < 0 ? chosenBy.indexOf(true) : paying;
    const own = rowIn(answer, row);
    return {
      name: names[answer].link(own),
      ids: [widest.network.ids.get(union.ends[2 * row]), widest.network.ids.get(union.ends[2 * row + 1])],
      link: names[answer].linkId(own),
      cost: answers[answer].costs && costOfRow(answers[answer], own),
      chosenBy,
    };
  };
  return { union, rows: union.links.filter((row) => fates[row] === ADDED), describe };
}

/** Without one list of candidates, new links are the same if they join the same nodes: the first with the first, and so on. */
function joinNewLinks(widest: Inventory, answers: Inventory[]): { links: Inventory; rowsIn: Map<number, number>[] } {
  const { firstNew } = widest;
  const newEnds = new IntList();
  const rowsOfPair = new Map<string, number[]>();
  const rowsIn = answers.map(({ links, ends, fates }) => {
    const own = new Map<number, number>();
    for (const row of links.filter((each) => each >= firstNew && isInAnswer(fates[each]))) {
      const pair = ends.slice(2 * row, 2 * row + 2).sort();
      const parallel = rowsOfPair.get(pair.join()) ?? [];
      if (parallel.every((each) => own.has(each))) {
        rowsOfPair.set(pair.join(), [...parallel, firstNew + newEnds.length / 2]);
        for (const end of pair) newEnds.push(end);
      }
      own.set(
        rowsOfPair.get(pair.join())!.find((each) => !own.has(each))!,
        row,
      );
    }
    return own;
  });
  const newRows = Int32Array.from({ length: newEnds.length / 2 }, (_, i) => firstNew + i);
  const withNew = (rows: Int32Array): Int32Array =>
    joinEnds(
      rows.filter((row) => row < firstNew),
      newRows,
    );
  const links = {
    network: widest.network,
    firstNew,
    ends: joinEnds(widest.ends.subarray(0, 2 * firstNew), newEnds.toArray()),
    fates: widest.fates,
    rows: withNew(widest.rows),
    links: withNew(widest.links),
    goal: { ...widest.goal, risk: undefined },
    requirement: { ...widest.requirement, risks: undefined },
  };
  return { links, rowsIn };
}

function demandSameNetwork(widest: Inventory, { network, ends, firstNew }: Inventory): void {
  let isAlike =
    firstNew === widest.firstNew && isSame(ends.subarray(0, 2 * firstNew), widest.ends.subarray(0, 2 * firstNew));
  for (let v = 0; isAlike && v < network.ids.length; v++) isAlike = network.ids.get(v) === widest.network.ids.get(v);
  if (isAlike) return;
  const reason = `only answers for one network can be compared, and ${network.name} has other nodes or links than ${widest.network.name}.`;
  throw new BiconnectError('invalid-option', reason);
}

function isSame(one: Int32Array, other: Int32Array): boolean {
  return one.length === other.length && one.every((value, i) => value === other[i]);
}
