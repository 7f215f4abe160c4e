import { type ReactNode, useState } from 'react';
import { type Guards, REMOVAL_LIMIT } from '@/lib/core/rows/guards';
import { Dialog } from '../ui/dialog';
import { SettingField, Switch } from '../ui/inputs';
import { RecordPicker } from '../ui/record-picker';
import { useEditing } from './preview-context';

type Props = { guards: Guards; set(guards: Guards): void };

function Within({ guards: { within }, set }: Props): ReactNode {
  const [isPicking, setPicking] = useState(false);
  const pick = (id: string): void => {
    setPicking(false);
    set({ within: id });
  };
  return (
    <span className="field">
      Records can be missing from {within ? <bdi>{within}</bdi> : 'the whole tree'}
      <button type="button" className="small" onClick={() => setPicking(true)}>
        Choose a category…
      </button>
      {within && (
        <button type="button" className="small" onClick={() => pick('')}>
          The whole tree
        </button>
      )}
      {isPicking && (
        <Dialog title="Which part of the tree does this file cover?" onClose={() => setPicking(false)}>
          <RecordPicker entity="category" onPick={({ id }) => pick(id)} />
        </Dialog>
      )}
    </span>
  );
}

function RemovalLimit({ guards, set }: Props): ReactNode {
  const [isBad, setBad] = useState(false);
  const take = (typed: string): void => {
    const maxRemovals = typed.replaceAll(' ', '');
    const isLimit = maxRemovals === '' || REMOVAL_LIMIT.test(maxRemovals);
    setBad(!isLimit);
    if (isLimit) set({ maxRemovals });
  };
  return (
    <>
      <SettingField
        label="Ask before removing more than"
        placeholder="20%"
        aria-invalid={isBad}
        value={guards.maxRemovals ?? ''}
        onChange={take}
        onInput={() => setBad(false)}
      />
      {isBad && <span role="alert">Give a count, such as 50, or a share, such as 20%.</span>}
    </>
  );
}

/** What the import may do to the stored records. */
export function GuardControls(): ReactNode {
  const { draft, reading, guards, change } = useEditing();
  const set = (changed: Guards): void => change({ ...draft, ...changed });
  const hasRecords = reading.kind !== 'assignments';
  if (!hasRecords && !reading.columns.some(({ attribute }) => attribute)) return null;
  return (
    <section className="card" aria-labelledby="guards">
      <div className="card-head">
        <h2 id="guards">Guards</h2>
      </div>
      <div className="padded stack tight">
        <div className="row guards">
          <Switch
            label="A blank cell leaves the stored value alone"
            value={guards.keepBlanks ?? false}
            onChange={(keepBlanks) => set({ keepBlanks })}
          />
          {hasRecords && !reading.pinned.noIds && (
            <Switch
              label="Only update: an unknown id is not found"
              value={guards.updateOnly ?? false}
              onChange={(updateOnly) => set({ updateOnly })}
            />
          )}
        </div>
        {hasRecords && (
          <div className="row guards">
            <Within guards={guards} set={set} />
            <RemovalLimit guards={guards} set={set} />
          </div>
        )}
      </div>
    </section>
  );
}
