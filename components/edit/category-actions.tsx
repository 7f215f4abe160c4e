'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { treeUrl } from '@/lib/client/links';
import { EditButton } from './edit-button';
import { EditDialog } from './edit-dialog';
import { AddCategoryDialog, MoveDialog, RenameDialog } from './edit-forms';

export function AddCategory({ parent }: { parent: { id: string; name: string } | null }): ReactNode {
  return (
    <EditButton label="Add category…">
      {(onClose) => <AddCategoryDialog parent={parent} onClose={onClose} />}
    </EditButton>
  );
}

export function CategoryActions({
  id,
  name,
  parent,
}: {
  id: string;
  name: string;
  parent: string | null;
}): ReactNode {
  const router = useRouter();
  const called = name || id;
  const goUp = (): void => router.replace(treeUrl(parent));
  return (
    <>
      <AddCategory parent={{ id, name }} />
      <EditButton label="Rename…" about="this category">
        {(onClose) => (
          <RenameDialog
            title={`Rename ${called}`}
            name={name}
            editFor={(typed) => ({ action: 'renameCategory', id, name: typed })}
            onClose={onClose}
          />
        )}
      </EditButton>
      <EditButton label="Move…" about="this category">
        {(onClose) => (
          <MoveDialog
            title={`Move ${called}`}
            allowRoot={parent !== null}
            editFor={(to) => ({ action: 'moveCategory', id, parent: to })}
            onClose={onClose}
          />
        )}
      </EditButton>
      <EditButton label="Delete…" about="this category">
        {(onClose) => (
          <EditDialog
            title={`Delete ${called}`}
            edit={{ action: 'deleteCategory', id }}
            onClose={onClose}
            onDone={goUp}
          />
        )}
      </EditButton>
    </>
  );
}
