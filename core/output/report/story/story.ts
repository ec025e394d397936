// The paper's trace as scenes to step through. It is plain data, which viewer/stepper.ts draws in the browser.
import { listAt, listCount } from '../../../graph/int-list';
import type { Network } from '../../../network/network';
import type { Step } from '../../../paper/trace/recorder';
import { agreesWith, rerunPaper } from '../../../paper/trace/rerun';
import type { PaperSummary, Result } from '../../../problem/result';
import { namerOf } from '../../facts/names';
import { counted } from '../../words/numbers';
import type { Scene } from '../map/scene';
import { printable } from '../markup';
import { SENTENCES } from './sentences';

const MOST_VERTICES = 500;
const MOST_EDGES = 3000;
const COLOURS = [
  '#0b5fa5',
  '#d55e00',
  '#009e73',
  '#b5338a',
  '#c99700',
  '#6a4fc9',
  '#1aa3c4',
  '#c1121f',
  '#6b8e23',
  '#8a5a2b',
];

export interface StoryEar {
  readonly path: number[];
  readonly colour: string;
  /** The step that put it in, and the one that took it away. */
  readonly from: number;
  until?: number;
}

export interface StoryStep {
  readonly title: string;
  readonly sentence: string;
  /** What its two pictures show. */
  readonly captions: [string, string];
  /** A vertex that has several letters gets them as one, such as "y=y₂". */
  readonly letters: [letter: string, vertex: number][];
  /** The edge that Lemma 4 deleted. */
  readonly deleted?: number[];
  /** The ears that only moved in the order. */
  readonly moved?: number[];
}

export interface EarStory {
  readonly nodes: { x: number; y: number; name: string }[];
  readonly links: number[][];
  readonly bridges: number[][];
  readonly ears: StoryEar[];
  /** The first decomposition, each application of a lemma, and the answer. */
  readonly steps: StoryStep[];
}

/** Nothing for a large network, for one without blocks, and where these would not be the ears of the result. */
export function storyOf(network: Network, { paper }: Result, { spots }: Pick<Scene, 'spots'>): EarStory | undefined {
  const { vertexCount, ends } = network.graph;
  if (paper === undefined || vertexCount > MOST_VERTICES || ends.length > 2 * MOST_EDGES) return undefined;
  const trace = rerunPaper(network);
  if (trace.blocks.length === 0 || !agreesWith(trace, paper)) return undefined;

  const cast = new Cast();
  for (const { vertices, ears } of trace.blocks) {
    for (let ear = 0; ear < listCount(ears); ear++)
      cast.add(
        Array.from(listAt(ears, ear), (v) => vertices[v]),
        0,
      );
  }
  const steps = [opening(cast.ears.length, paper)];
  let kept = paper.initialKept;
  for (const { vertices, steps: applied } of trace.blocks) {
    for (const step of applied) {
      const ears = cast.follow(step, vertices, steps.length);
      steps.push({ ...wordsFor(step, kept), letters: lettersOf(step, vertices), ...ears });
      kept -= step.gain;
    }
  }
  steps.push(closing(steps.length - 1, paper));

  const nameOf = namerOf(network);
  const pairOf = (edge: number): number[] => [ends[2 * edge], ends[2 * edge + 1]];
  return {
    nodes: spots.map(({ x, y }, v) => ({ x, y, name: printable(nameOf(v)) })),
    links: Array.from({ length: ends.length / 2 }, (_, edge) => pairOf(edge)),
    bridges: Array.from(trace.bridges, pairOf),
    ears: cast.ears,
    steps,
  };
}

/** Every ear that there ever is, in the network's vertices. */
class Cast {
  readonly ears: StoryEar[] = [];

  /** It gets the colour that is rarest among the ears that it touches, those that it replaces included. */
  add(path: number[], step: number): void {
    const vertices = new Set(path);
    const touched = this.ears.filter((ear) => (ear.until ?? step) >= step && ear.path.some((v) => vertices.has(v)));
    const uses = (colour: string): number => touched.filter((ear) => ear.colour === colour).length;
    const inTurn = COLOURS.map((_, i) => COLOURS[(this.ears.length + i) % COLOURS.length]);
    const colour = inTurn.reduce((best, other) => (uses(other) < uses(best) ? other : best));
    this.ears.push({ path, colour, from: step });
  }

  follow(step: Step, vertices: Int32Array, number: number): Pick<StoryStep, 'deleted' | 'moved'> {
    const inNetwork = (ear: Int32Array): number[] => Array.from(ear, (v) => vertices[v]);
    if (step.lemma === 'lemma4') return { deleted: inNetwork(step.before[0]) };
    const taken = step.before
      .map(inNetwork)
      .map(([end, inner]) =>
        this.ears.findIndex(({ path, until }) => until === undefined && path[0] === end && path[1] === inner),
      );
    if (step.case === 'postpone') return { moved: taken };
    for (const ear of taken) this.ears[ear].until = number;
    for (const ear of step.after) this.add(inNetwork(ear), number);
    return {};
  }
}

/** Those that the step's sentence uses. */
function lettersOf(step: Step, vertices: Int32Array): StoryStep['letters'] {
  const words = SENTENCES[step.case].split(/[^\p{L}₂′]+/u);
  const at = new Map<number, string[]>();
  for (const [letter, v] of Object.entries(step.letters)) {
    if (words.includes(letter)) at.set(v, [...(at.get(v) ?? []), letter]);
  }
  return [...at].map(([v, all]) => [all.join('='), vertices[v]]);
}

function wordsFor(step: Step, kept: number): Pick<StoryStep, 'title' | 'sentence' | 'captions'> {
  const gain = step.gain === 0 ? 'saves no link by itself' : `saves ${counted(step.gain, 'link')}`;
  return {
    title: `${step.lemma.replace('lemma', 'Lemma ')} (${step.case}) ${gain}`,
    sentence: SENTENCES[step.case],
    captions: [`Before: ${counted(kept, 'link')} kept`, `After: ${counted(kept - step.gain, 'link')} kept`],
  };
}

function opening(earCount: number, { initialKept, evenEars }: PaperSummary): StoryStep {
  return {
    title: 'The first ears',
    sentence:
      `Each block is built from a ring by adding paths, the ears: here ${counted(earCount, 'ear')} in all, ` +
      `with the fewest of even length that there can be, φ = ${evenEars}.`,
    captions: ['The network', `The first ears: ${counted(initialKept, 'link')} kept`],
    letters: [],
  };
}

function closing(applications: number, { initialKept, kept, bounds }: PaperSummary): StoryStep {
  const repairs = applications === 0 ? 'No lemma applies to these ears' : 'No lemma applies any more';
  return {
    title: 'The paper’s answer',
    sentence:
      `${repairs}, so their ${counted(kept, 'link')} are within 10/7 of the paper’s lower bound, ` +
      `${bounds.best}. Any further search starts from here.`,
    captions: [`The first ears: ${counted(initialKept, 'link')} kept`, `The last ears: ${counted(kept, 'link')} kept`],
    letters: [],
  };
}
