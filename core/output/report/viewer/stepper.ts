// Steps through the paper's ears, in a report and in the console.
import { type BaseType, select, type Selection } from 'd3-selection';
import type { EarStory } from '../story/story';

type Panel = Selection<BaseType, unknown, BaseType, unknown>;
/** Where a vertex is in a panel. */
type Projection = (v: number) => [number, number];

/** Brings the markup of `earsCard` to life. All its listeners go with that markup. */
export function startStepper(story: EarStory): void {
  const last = story.steps.length - 1;
  let step = 0;
  const goTo = (wanted: number): void => showEarStep(story, (step = Math.max(0, Math.min(last, wanted))));
  select('#ear-back').on('click', () => goTo(step - 1));
  select('#ear-next').on('click', () => goTo(step + 1));
  select('#ear-step').on('input', () => goTo(Number(select('#ear-step').property('value'))));
  select('#ear-zoom').on('change', () => goTo(step));
  select('.ear-controls').on('keydown', (event: KeyboardEvent) => {
    const wanted = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: last }[event.key];
    if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    goTo(wanted);
  });
  goTo(0);
}

function showEarStep(story: EarStory, step: number): void {
  const { title, sentence, captions, letters } = story.steps[step];
  const last = story.steps.length - 1;
  const count = `Step ${step + 1} of ${last + 1}`;
  // A button that is truly disabled would drop the keyboard's focus.
  select('#ear-back').attr('aria-disabled', step === 0);
  select('#ear-next').attr('aria-disabled', step === last);
  select('#ear-step').property('value', step).attr('aria-valuetext', count);
  select('#ear-count').text(count);
  select('#ear-words b').text(title);
  select('#ear-words span').text(sentence);
  select('#ear-key').text(letters.map(([letter, v]) => `${letter}: ${story.nodes[v].name}`).join(' · '));

  const isZoomed = letters.length > 0 && select('#ear-zoom').property('checked') === true;
  const project = earProjection(story, isZoomed ? letters.map(([, v]) => v) : [...story.nodes.keys()]);
  [step === last ? 0 : step - 1, step].forEach((moment, side) => {
    select(`#ear-caption-${side}`).text(captions[side]);
    const panel: Panel = select(`#ear-panel-${side}`).text('');
    drawEars(panel, story, step, moment, project);
    drawEarNodes(panel, story, step, project);
  });
}

/** Fits these vertices into a panel. A few get more room around them, for their letters and their neighbours. */
function earProjection({ nodes }: EarStory, shown: number[]): Projection {
  const [xs, ys] = [shown.map((v) => nodes[v].x), shown.map((v) => nodes[v].y)];
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const margin = shown.length < nodes.length ? 70 : 36;
  const scale = Math.min((600 - 2 * margin) / (right - left || 1), (420 - 2 * margin) / (bottom - top || 1));
  return (v) => [300 + scale * (nodes[v].x - (left + right) / 2), 210 + scale * (nodes[v].y - (top + bottom) / 2)];
}

/** The ears as they are after the step `moment`. Before the first, there are only links. */
function drawEars(panel: Panel, story: EarStory, step: number, moment: number, project: Projection): void {
  const { letters, deleted, moved } = story.steps[step];
  const stroke = (paths: number[][], colour: string, width: number): Panel =>
    panel
      .append<BaseType>('path')
      .attr('d', paths.map((path) => `M${path.map(project).join('L')}`).join(''))
      .attr('stroke', colour)
      .attr('stroke-width', width);
  if (moment < 0) return void stroke(story.links, '#566372', 1.4);

  const gone = new Set(story.steps.slice(0, step + 1).map((each) => `${each.deleted?.toSorted()}`));
  stroke(
    story.links.filter((link) => !gone.has(`${link.toSorted()}`)),
    '#9aa5b1',
    1,
  ).attr('stroke-dasharray', '3 4');
  stroke(story.bridges, '#17222e', 1.4);
  story.ears.forEach(({ path, colour, from, until = Infinity }, ear) => {
    if (moment < from || moment >= until) return;
    const isChanged = letters.length > 0 && (from === step || until === step || moved?.includes(ear) === true);
    // Hides the link's dashes, which would show through a pale ear.
    stroke([path], '#fff', 2);
    const drawn = stroke([path], colour, isChanged ? 6 : 2.6)
      .classed('ear', true)
      .classed('changed', isChanged);
    if (letters.length > 0 && !isChanged) drawn.attr('opacity', deleted === undefined ? 0.35 : 0.7);
  });
  if (deleted !== undefined && moment < step) stroke([deleted], '#17222e', 4).attr('stroke-dasharray', '2 8');
  panel.selectAll('.changed').raise();
}

function drawEarNodes(panel: Panel, { nodes, steps }: EarStory, step: number, project: Projection): void {
  nodes.forEach(({ name }, v) => {
    const [x, y] = project(v);
    const dot = panel
      .append('circle')
      .attr('cx', x)
      .attr('cy', y)
      .attr('r', nodes.length > 100 ? 2 : 3);
    dot.attr('fill', '#17222e').append('title').text(name);
  });
  for (const [letter, v] of steps[step].letters) {
    const mark = panel.append('g').attr('transform', `translate(${project(v)})`);
    const width = Math.max(24, 9 * letter.length + 8);
    mark
      .append('rect')
      .attr('x', -width / 2)
      .attr('y', -12)
      .attr('width', width)
      .attr('height', 24)
      .attr('rx', 12)
      .attr('fill', '#fff')
      .attr('stroke', '#17222e');
    mark.append('text').attr('class', 'ear-letter').attr('y', 4.5).text(letter);
    const name = [...nodes[v].name];
    const short = name.length > 16 ? `${name.slice(0, 15).join('')}…` : nodes[v].name;
    mark.append('text').attr('class', 'ear-name').attr('y', 25).text(short);
  }
}
