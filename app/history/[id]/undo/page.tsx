import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { UndoPage } from '@/components/history/undo-page';
import { allow } from '@/lib/service/access';
import { importEntry } from '@/lib/service/browse/history';
import { type ImportParams, importId, render } from '../../../render';

export const metadata: Metadata = { title: 'Undo' };

export default async function Page(props: ImportParams): Promise<ReactNode> {
  const id = await importId(props);
  return render(async (caller) => {
    allow(caller.actor, 'importer');
    return <UndoPage key={id} undone={await importEntry(caller, { id })} />;
  });
}
