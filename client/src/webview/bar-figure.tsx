import type { ChartConfiguration } from 'chart.js';
import type { VNode } from 'preact';
import type { BarChart } from '../../../server/src/features/reports/report-data';
import { hatched, type PartDataset, partLabels } from './bar-paint';
import { ChartCanvas } from './chart-canvas';
import { EstimateMark } from './estimate-mark';
import { seriesVariable, type Theme } from './theme';

export function BarFigure({ chart }: { readonly chart: BarChart }): VNode {
  return (
    <figure>
      <figcaption>{chart.title}</figcaption>
      <ChartCanvas
        data={chart}
        configure={configure}
        shape="bars"
        description={`${chart.title}, as bars. The table that follows has the figures.`}
      />
      <PartsTable chart={chart} />
    </figure>
  );
}

/** The legend, which also holds the parts too thin to label. */
function PartsTable({ chart }: { readonly chart: BarChart }): VNode {
  return (
    <table class="parts" aria-label={chart.title}>
      <thead>
        <tr>
          <td />
          {chart.rows.map(({ label }) => (
            <th key={label} scope="col">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {chart.rows[0]?.parts.map(({ label, certainty }, index) => {
          const texts = chart.rows.map(({ parts }) => parts[index]?.text);
          return (
            <tr key={label}>
              <th scope="row">
                <span
                  class={certainty === 'estimate' ? 'swatch hatched' : 'swatch'}
                  style={{ color: `var(${seriesVariable(index)})` }}
                />
                {label} <EstimateMark certainty={certainty} />
              </th>
              {texts.map((text, row) => (
                <td key={row} class={row === 0 && new Set(texts).size > 1 ? 'changed' : undefined}>
                  {text}
                </td>
              ))}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function configure({ rows }: BarChart, theme: Theme): ChartConfiguration<'bar'> {
  const datasets = (rows[0]?.parts ?? []).map(({ label }, index): PartDataset => {
    const parts = rows.map((row) => row.parts[index]);
    const color = theme.seriesColor(index);
    const fills = parts.map((part) => (part?.certainty === 'estimate' ? hatched(color, theme.background) : color));
    return {
      label,
      parts,
      labelColor: theme.onSeries,
      data: parts.map((part) => part?.bytes ?? 0),
      backgroundColor: fills,
      hoverBackgroundColor: fills,
      borderColor: theme.background,
      borderWidth: { right: 1 },
      borderSkipped: false,
      categoryPercentage: 1,
      barPercentage: 0.84,
    };
  });
  const widest = Math.max(...rows.map(({ parts }) => parts.reduce((sum, { bytes }) => sum + bytes, 0)));
  return {
    type: 'bar',
    data: { labels: rows.map(({ label }) => label), datasets },
    options: {
      indexAxis: 'y',
      scales: {
        x: { stacked: true, display: false, min: 0, max: widest },
        y: {
          stacked: true,
          grid: { display: false, drawTicks: false },
          border: { display: false },
          ticks: { color: theme.muted, padding: 6, crossAlign: 'far' },
          // The axis would keep room above and below for labels that are centred on the bars.
          afterFit: (scale) => Object.assign(scale, { paddingTop: 0, paddingBottom: 0 }),
        },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          callbacks: {
            title: () => '',
            label: ({ datasetIndex, dataIndex, dataset }) =>
              `${dataset.label ?? ''}: ${rows[dataIndex]?.parts[datasetIndex]?.text ?? ''}`,
          },
        },
      },
    },
    plugins: [partLabels],
  };
}
