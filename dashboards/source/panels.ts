import * as bargauge from '@grafana/grafana-foundation-sdk/bargauge';
import * as common from '@grafana/grafana-foundation-sdk/common';
import * as dashboard from '@grafana/grafana-foundation-sdk/dashboard';
import * as heatmap from '@grafana/grafana-foundation-sdk/heatmap';
import * as prometheus from '@grafana/grafana-foundation-sdk/prometheus';
import * as stat from '@grafana/grafana-foundation-sdk/stat';
import * as timeseries from '@grafana/grafana-foundation-sdk/timeseries';

export const DATASOURCE: common.DataSourceRef = { type: 'prometheus', uid: '${datasource}' };

export interface PanelSpec {
  readonly title: string;
  readonly description: string;
  readonly unit: string;
  /** In Grafana's 24 columns. */
  readonly width: number;
  /** PromQL by legend. */
  readonly queries: Record<string, string>;
}

export type PanelBuilder = stat.PanelBuilder | timeseries.PanelBuilder | bargauge.PanelBuilder | heatmap.PanelBuilder;

function queriesOf(spec: PanelSpec): prometheus.DataqueryBuilder[] {
  return Object.entries(spec.queries).map(([legend, expression], i) =>
    new prometheus.DataqueryBuilder()
      .refId(String.fromCharCode(65 + i))
      .datasource(DATASOURCE)
      .expr(expression)
      .legendFormat(legend)
      .range(),
  );
}

function describe<Builder extends PanelBuilder>(builder: Builder, spec: PanelSpec, height: number): Builder {
  builder
    .title(spec.title)
    .description(spec.description)
    .unit(spec.unit)
    .datasource(DATASOURCE)
    .span(spec.width)
    .height(height);
  return builder;
}

function lastValue(): common.ReduceDataOptionsBuilder {
  return new common.ReduceDataOptionsBuilder().calcs(['lastNotNull']);
}

function fixedColour(colour: string): dashboard.FieldColorBuilder {
  return new dashboard.FieldColorBuilder().mode(dashboard.FieldColorModeId.Fixed).fixedColor(colour);
}

/** One number. With `colours`, it takes the first below 1 and the second from 1 on. */
export function figure(spec: PanelSpec, colours: [string, string] = ['text', 'text']): stat.PanelBuilder {
  const steps = [
    { value: null, color: colours[0] },
    { value: 1, color: colours[1] },
  ];
  return describe(new stat.PanelBuilder(), spec, 4)
    .targets(queriesOf(spec).map((query) => query.instant()))
    .reduceOptions(lastValue())
    .graphMode(common.BigValueGraphMode.None)
    .thresholds(new dashboard.ThresholdsConfigBuilder().mode(dashboard.ThresholdsMode.Absolute).steps(steps))
    .mappings([
      {
        type: dashboard.MappingType.SpecialValue,
        options: { match: dashboard.SpecialValueMatch.NotANumber, result: { text: 'no jobs' } },
      },
    ]);
}

export function lines(spec: PanelSpec): timeseries.PanelBuilder {
  return describe(new timeseries.PanelBuilder(), spec, 8)
    .targets(queriesOf(spec))
    .min(0)
    .lineWidth(2)
    .legend(new common.VizLegendOptionsBuilder().showLegend(true))
    .tooltip(
      new common.VizTooltipOptionsBuilder().mode(common.TooltipDisplayMode.Multi).sort(common.SortOrder.Descending),
    );
}

/** For parts of a whole. `colours` pins those of the series that have a meaning. */
export function stacked(spec: PanelSpec, colours: Record<string, string> = {}): timeseries.PanelBuilder {
  const panel = lines(spec)
    .lineWidth(1)
    .fillOpacity(45)
    .stacking(new common.StackingConfigBuilder().mode(common.StackingMode.Normal).group('A'));
  for (const [series, colour] of Object.entries(colours))
    panel.overrideByName(series, [{ id: 'color', value: fixedColour(colour).build() }]);
  return panel;
}

export function bars(spec: PanelSpec): bargauge.PanelBuilder {
  return describe(new bargauge.PanelBuilder(), spec, 10)
    .targets(queriesOf(spec).map((query) => query.instant()))
    .reduceOptions(lastValue())
    .min(0)
    .orientation(common.VizOrientation.Horizontal)
    .namePlacement(common.BarGaugeNamePlacement.Left)
    .displayMode(common.BarGaugeDisplayMode.Basic)
    .valueMode(common.BarGaugeValueMode.Text)
    .colorScheme(fixedColour('blue'));
}

/** Of a histogram's buckets. The unit is that of the buckets' bounds. */
export function heatMap(spec: PanelSpec): heatmap.PanelBuilder {
  return describe(new heatmap.PanelBuilder(), spec, 8)
    .targets(queriesOf(spec).map((query) => query.format(prometheus.PromQueryFormat.Heatmap)))
    .maxDataPoints(60)
    .calculate(false)
    .yAxis(new heatmap.YAxisConfigBuilder().unit(spec.unit))
    .cellValues(new heatmap.CellValuesBuilder().unit('short').decimals(0));
}
