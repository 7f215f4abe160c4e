import type { ReactNode } from 'react';
import { KINDS, type Kind } from '@/lib/core/rows/rows';
import { Select } from '../ui/select';
import { useEditing } from './preview-context';

/** What the file is, and the switches that go with that kind. */
export function KindControls({ isFirstSheet }: { isFirstSheet: boolean }): ReactNode {
  const { draft, reading, set, change } = useEditing();
  const kind = draft.settings.kind ?? reading.kind;
  return (
    <div className="row">
      {kind === 'objects' && (
        <label className="check">
          <input
            type="checkbox"
            checked={draft.settings.noIds ?? reading.pinned.noIds ?? false}
            onChange={(event) => set({ noIds: event.target.checked })}
          />
          Rows have no ids
        </label>
      )}
      {(kind === 'categories' || (kind === 'objects' && reading.pinned.noIds && !isFirstSheet)) && (
        <label className="check">
          <input
            type="checkbox"
            checked={draft.removeMissing}
            onChange={(event) => change({ ...draft, removeMissing: event.target.checked })}
          />
          Remove {kind} missing from the file
        </label>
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
