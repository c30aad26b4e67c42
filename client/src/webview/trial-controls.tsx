import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Controls, Trial, TunableControl } from '../../../server/src/features/panel/report-data';
import { MachineFields } from './machine-fields';
import { isBlank, withoutBlanks } from './trial';
import { TriedChanges } from './tried-changes';
import { TunableSearch } from './tunable-search';

/** Asks for the focus to go to a tunable's field, or with no name to the controls as a whole. Each request is a new object. */
export interface FocusRequest {
  readonly name?: string;
}

interface Props {
  readonly controls: Controls;
  readonly draft: Trial;
  readonly focus: FocusRequest | undefined;
  /** What is wrong with the trial, or with the panel. */
  readonly alert: ComponentChildren;
  readonly canApply: boolean;
  readonly onChange: (draft: Trial, focus?: FocusRequest) => void;
  readonly onApply: () => void;
}

export function TrialControls({ controls, draft, focus, alert, canApply, onChange, onApply }: Props): VNode {
  const [section, search] = [useRef<HTMLElement>(null), useRef<HTMLInputElement>(null)];
  useLayoutEffect(() => {
    if (!focus) return;
    const field = [...(section.current?.querySelectorAll('input') ?? [])].find(({ name }) => name === focus.name);
    (field ?? section.current)?.focus();
    field?.select();
    field?.closest('.tunable')?.scrollIntoView({ block: 'nearest' });
  }, [focus]);

  const choose = ({ name, value, isSet }: TunableControl): void => {
    // A default is only a placeholder, so that Apply never writes a value that nobody chose.
    const values = { ...draft.values, [name]: draft.values?.[name] ?? (isSet ? value : '') };
    onChange({ ...draft, values }, { name });
  };
  const isTrying = !isBlank(withoutBlanks(draft));

  return (
    <section ref={section} tabIndex={-1} class={isTrying ? 'controls trying' : 'controls'} aria-label="Try a change">
      <p class="alert" role="alert">
        {alert}
      </p>
      <div class="inputs">
        <MachineFields controls={controls} draft={draft} onChange={onChange} />
        <TriedChanges
          tunables={controls.tunables}
          draft={draft}
          onChange={onChange}
          onDrop={(rest) => {
            onChange(rest);
            search.current?.focus();
          }}
        />
      </div>
      <div class="actions">
        <TunableSearch tunables={controls.tunables} inputRef={search} onChoose={choose} />
        {/* aria-disabled, because a disabled button would drop the keyboard's focus. */}
        <button
          type="button"
          aria-disabled={isBlank(draft)}
          onClick={() => {
            onChange({});
          }}
        >
          Reset
        </button>
        <button type="button" class="primary" aria-disabled={!canApply} onClick={canApply ? onApply : undefined}>
          Apply
        </button>
      </div>
      <Preview changes={isTrying ? controls.changes : []} />
    </section>
  );
}

/** What Apply will write. */
function Preview({ changes }: Pick<Controls, 'changes'>): VNode {
  if (changes.length === 0) return <p class="hint">The file changes only when you press Apply.</p>;
  return (
    <details class="preview">
      <summary class="hint">
        Apply will change {changes.length} {changes.length === 1 ? 'line' : 'lines'}.
      </summary>
      <div tabIndex={0} role="group" aria-label="What Apply will write">
        {changes.map(({ before, after }, index) => (
          <p key={index}>
            {before !== undefined && <del>− {before}</del>}
            {after !== undefined && <ins>+ {after}</ins>}
          </p>
        ))}
      </div>
    </details>
  );
}
