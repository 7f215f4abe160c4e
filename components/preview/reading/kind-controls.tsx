import type { ReactNode } from 'react';
import { KINDS, type Kind } from '@/lib/core/rows/rows';
import { Switch } from '../../ui/inputs';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';

/** What the file is, and the switches that go with that kind. */
export function KindControls({ isFirstSheet }: { isFirstSheet: boolean }): ReactNode {
  const { draft, reading, guards, set, change } = useEditing();
  const kind = draft.settings.kind ?? reading.kind;
  return (
    <div className="row">
      {kind === 'objects' && (
        <Switch
          label="Rows have no ids"
          value={draft.settings.noIds ?? reading.pinned.noIds ?? false}
          onChange={(noIds) => set({ noIds })}
        />
      )}
      {(kind === 'categories' || (kind === 'objects' && reading.pinned.noIds && !isFirstSheet)) && (
        <Switch
          label={`Remove ${kind} missing from the file`}
          value={guards.removeMissing ?? false}
          onChange={(removeMissing) => change({ ...draft, removeMissing })}
        />
      )}
      <Select
        label="Kind of file"
        value={kind}
        options={KINDS.map((one) => [one, one])}
        onChange={(one) => set({ kind: one as Kind })}
      />
    </div>
  );
}
