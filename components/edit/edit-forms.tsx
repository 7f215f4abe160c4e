import { type ReactNode, useState } from 'react';
import type { Edit } from '@/lib/core/rows/batch';
import { takeFocus } from '../ui/hooks';
import { TextField } from '../ui/inputs';
import { Named } from '../ui/named';
import { type Picked, RecordPicker } from '../ui/record-picker';
import { type Closing, EditDialog } from './edit-dialog';

export function RenameDialog({
  title,
  name,
  editFor,
  ...closing
}: Closing & { title: string; name: string; editFor(name: string): Edit }): ReactNode {
  const [typed, setTyped] = useState(name);
  return (
    <EditDialog title={title} edit={typed === name ? undefined : editFor(typed)} {...closing}>
      <TextField label="Name" value={typed} onChange={setTyped} />
    </EditDialog>
  );
}

export function AddCategoryDialog({ parent, ...closing }: Closing & { parent: Picked | null }): ReactNode {
  const [id, setId] = useState('');
  const [name, setName] = useState('');
  const edit: Edit = { action: 'addCategory', id, name, parent: parent?.id ?? null };
  return (
    <EditDialog
      title={parent ? `Add a category under ${parent.name || parent.id}` : 'Add a root category'}
      edit={id.trim() ? edit : undefined}
      {...closing}
    >
      <TextField label="Id" value={id} onChange={setId} />
      <TextField label="Name" value={name} onChange={setName} />
    </EditDialog>
  );
}

type MoveProps = Closing & { title: string; allowRoot?: boolean; editFor(category: string | null): Edit };

export function MoveDialog({ title, allowRoot, editFor, ...closing }: MoveProps): ReactNode {
  const [target, setTarget] = useState<Picked | null>();
  return (
    <EditDialog
      title={title}
      edit={target === undefined ? undefined : editFor(target?.id ?? null)}
      {...closing}
    >
      {target === undefined ? (
        <>
          <RecordPicker entity="category" onPick={setTarget} />
          {allowRoot && (
            <button type="button" onClick={() => setTarget(null)}>
              Make it a root instead
            </button>
          )}
        </>
      ) : (
        <p className="row">
          <span className="grow">To: {target ? <Named {...target} /> : 'the top, as a root'}</span>
          <button ref={takeFocus} type="button" className="small" onClick={() => setTarget(undefined)}>
            Change
          </button>
        </p>
      )}
    </EditDialog>
  );
}
