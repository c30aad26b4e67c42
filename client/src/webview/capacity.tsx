import type { VNode } from 'preact';
import type { CapacityText, Gauge } from '../../../server/src/features/capacity/capacity-data';
import { EstimateMark } from './estimate-mark';
import { useOutdated } from './live-context';
import { withUnbrokenNumbers } from './unbroken';

/** The gauges start with the machine's own resources, and the kernel's limits follow. */
const RESOURCES = ['memory', 'swap', 'kernel-space', 'processors'];
const NOTABLE_PERCENT = 50;
const MOST_PERCENT = 999;

function isNotable({ name, percent, isFirstLimit }: Gauge): boolean {
  return RESOURCES.includes(name) || isFirstLimit || percent >= NOTABLE_PERCENT;
}

/** Will it run, how much more can it take, and what runs out first? */
export function Capacity({ capacity }: { readonly capacity: CapacityText }): VNode {
  const { sentences, notes, gauges } = capacity;
  const others = gauges.filter((gauge) => !isNotable(gauge));
  return (
    <section class="capacity" aria-label="Capacity" aria-busy={useOutdated(capacity)}>
      <p class="answer" aria-live="polite">
        {withUnbrokenNumbers(sentences.join(' '))}
      </p>
      {notes.length > 0 && <p class="note">{notes.join(' ')}</p>}
      {gauges.length > 0 && (
        <>
          <p class="caption">
            How much of each resource it needs <EstimateMark certainty="estimate" />
          </p>
          <Gauges label="How much of each resource it needs" gauges={gauges.filter(isNotable)} />
        </>
      )}
      {others.length > 0 && (
        <details>
          <summary>Limits of which it needs less than half ({others.length})</summary>
          <Gauges label="Limits of which it needs less than half" gauges={others} />
        </details>
      )}
    </section>
  );
}

function Gauges({ label, gauges }: { readonly label: string; readonly gauges: readonly Gauge[] }): VNode {
  return (
    <ul class="gauges" aria-label={label}>
      {gauges.map((gauge) => (
        <GaugeRow key={gauge.name} gauge={gauge} />
      ))}
    </ul>
  );
}

function GaugeRow({ gauge }: { readonly gauge: Gauge }): VNode {
  const { label, percent, text, meaning, isOver, isFirstLimit } = gauge;
  const flag = isOver ? 'not enough' : isFirstLimit && 'runs out first';
  // More than 100% with no flag would puzzle the reader, so its meaning is shown at any width.
  const isPuzzling = percent > 100 && !isOver;
  return (
    <li class={isOver ? 'warning' : undefined} title={meaning}>
      <span class="name">{label}</span>
      <span class="track" aria-hidden="true">
        <span style={{ width: `${Math.min(100, percent)}%` }} />
      </span>
      <span class="percent">{percent > MOST_PERCENT ? `>${MOST_PERCENT}` : percent}%</span>
      <span class="amount">
        {flag ? `${text}:` : text} {flag && <strong>{flag}</strong>}
      </span>
      <span class={isPuzzling ? 'meaning needed' : 'meaning'}>{meaning}</span>
    </li>
  );
}
