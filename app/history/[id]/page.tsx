import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ImportRecord } from '@/components/history/import-record';
import { importEntry } from '@/lib/service/browse/history';
import { type ImportParams, importId, render } from '../../render';

export const metadata: Metadata = { title: 'An import' };

export default async function Page(props: ImportParams): Promise<ReactNode> {
  const id = await importId(props);
  return render(async (caller) => <ImportRecord key={id} entry={await importEntry(caller, { id })} />);
}
