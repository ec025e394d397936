import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stepperSource } from '../story/stepper';
import { markScale, placeLabels } from '../map/marks';
import { viewerSource } from '../map/viewer';

/** d3-zoom, after what it builds on. Each with the package that depends on it, since only that one is sure to find it. */
const ZOOM_PACKAGES = [
  ['d3-dispatch', 'd3-zoom'],
  ['d3-selection', 'd3-zoom'],
  ['d3-drag', 'd3-zoom'],
  ['d3-color', 'd3-transition'],
  ['d3-interpolate', 'd3-zoom'],
  ['d3-timer', 'd3-transition'],
  ['d3-ease', 'd3-transition'],
  ['d3-transition', 'd3-zoom'],
];

/** The packages' builds for browsers, which keep their copyright lines. */
function zoomLibrary(): string[] {
  const entryOf = (name: string): string => {
    const dependent = ZOOM_PACKAGES.find(([other]) => other === name)?.[1];
    return dependent === undefined
      ? require.resolve(name)
      : require.resolve(name, { paths: [dirname(entryOf(dependent))] });
  };
  const names = [...ZOOM_PACKAGES.map(([name]) => name), 'd3-zoom'];
  return names.map((name) => readFileSync(join(dirname(entryOf(name)), '..', 'dist', `${name}.min.js`), 'utf8'));
}

export function pageScript(withEars: boolean): string {
  const own = [markScale, placeLabels, viewerSource(), ...(withEars ? [stepperSource()] : [])].join('\n');
  // A browser reads CRLF as LF before it hashes the script for the page's policy.
  return [...zoomLibrary(), own.replace(/^ +/gm, '')].join('\n').replaceAll('\r\n', '\n');
}
