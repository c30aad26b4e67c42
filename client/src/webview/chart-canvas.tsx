import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import annotation from 'chartjs-plugin-annotation';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Theme, useTheme } from './theme';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  annotation,
);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.font.size = 11;

interface Props<Data, Kind extends 'bar' | 'line'> {
  readonly data: Data;
  readonly configure: (data: Data, theme: Theme) => ChartConfiguration<Kind>;
  readonly shape: 'bars' | 'lines';
  /** What a screen reader says in place of the picture. */
  readonly description: string;
}

/** Outside a browser nothing can be drawn, so the description stands in. */
export function ChartCanvas<Data, Kind extends 'bar' | 'line'>(props: Props<Data, Kind>): VNode {
  if (typeof document !== 'undefined') return <DrawnChart {...props} />;
  return <p class={`note undrawn ${props.shape}`}>{props.description}</p>;
}

/** One Chart.js chart, updated in place so that it never blinks. */
function DrawnChart<Data, Kind extends 'bar' | 'line'>({
  data,
  configure,
  shape,
  description,
}: Props<Data, Kind>): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart<Kind>>(null);
  const theme = useTheme();

  useLayoutEffect(() => {
    Chart.defaults.font.family = theme.fontFamily;
    const configuration = configure(data, theme);
    if (chart.current) {
      Object.assign(chart.current, { data: configuration.data, options: configuration.options });
      chart.current.update();
    } else if (canvas.current) {
      chart.current = new Chart(canvas.current, configuration);
    }
  }, [data, configure, theme]);
  useLayoutEffect(() => () => chart.current?.destroy(), []);

  return (
    <div class={`plot ${shape}`}>
      <canvas ref={canvas} role="img" aria-label={description} />
    </div>
  );
}
