import type { ReactNode } from 'react';
import { counted } from '@/lib/base/wording';
import { EditButton } from './edit-button';
import { EditDialog } from './edit-dialog';
import { MoveDialog } from './edit-forms';

type Props = { objects: string[]; assigned: boolean; onMoved?(): void; onDeleted(): void };

export function ObjectActions({ objects, assigned, onMoved, onDeleted }: Props): ReactNode {
  const which = counted(objects.length, 'object');
  const disabled = objects.length === 0;
  return (
    <>
      <EditButton label="Move…" about={which} disabled={disabled}>
        {(onClose) => (
          <MoveDialog
            title={`Move ${which}`}
            editFor={(category) => ({ action: 'moveObjects', objects, category })}
            onClose={onClose}
            onDone={onMoved}
          />
        )}
      </EditButton>
      {assigned && (
        <EditButton label="Unassign…" about={which} disabled={disabled}>
          {(onClose) => (
            <EditDialog
              title={`Unassign ${which}`}
              edit={{ action: 'moveObjects', objects, category: null }}
              onClose={onClose}
              onDone={onMoved}
            />
          )}
        </EditButton>
      )}
      <EditButton label="Delete…" about={which} disabled={disabled}>
        {(onClose) => (
          <EditDialog
            title={`Delete ${which}`}
            edit={{ action: 'deleteObjects', objects }}
            onClose={onClose}
            onDone={onDeleted}
          />
        )}
      </EditButton>
    </>
  );
}
