// Work done against load, for a chart.
import { nextScale } from '../round-values';
import { toTenths } from '../simulation/run';
import { scenarioRefusal, withLoad, type Scenario } from '../simulation/scenario';
import { Runs } from './runs';
import { usageOf } from './usage';

/** `work` is a percentage of what the declared load would get done if memory cost nothing. */
export type LoadPoint = readonly [scale: number, work: number];

const STEPS = 6;
/** How far the chart goes past the declared load and past the largest one. */
const OVERSHOOT = 1.5;

/** Even steps, with the declared load and both sides of the first limit among them. */
export function scalesToChart(scenario: Scenario, maxScale: number): number[] {
  const end = OVERSHOOT * Math.max(1, maxScale);
  const steps = Array.from({ length: STEPS }, (_, step) => Number(((end * (step + 1)) / STEPS).toPrecision(2)));
  const scales = [...new Set([...steps, 1, maxScale, nextScale(maxScale) ?? maxScale])];
  return scales.filter((scale) => scale > 0 && !scenarioRefusal(withLoad(scenario, scale))).sort((a, b) => a - b);
}

function busyProcessors(scenario: Scenario): number {
  const { needed, available } = usageOf(scenario).processors;
  return Math.min(needed, available);
}

export function loadCurve(runs: Runs, scales: readonly number[]): LoadPoint[] {
  const declared = busyProcessors(runs.scenario);
  return scales.map((scale) => {
    const scenario = withLoad(runs.scenario, scale);
    const growth = declared > 0 ? busyProcessors(scenario) / declared : scale;
    return [scale, toTenths(runs.with(scenario).mean().progressPercent * growth)];
  });
}
