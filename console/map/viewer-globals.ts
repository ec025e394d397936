// In a report, the viewer finds these beside it in the page. Here the bundler hands them to it.
import { pointer, select, selectAll } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';

export { markScale, placeLabels } from '../../core/output/report/map/marks';
export const d3 = { pointer, select, selectAll, zoom, zoomIdentity, zoomTransform };
