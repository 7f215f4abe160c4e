import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { UnassignedPage } from '@/components/tree/unassigned-page';
import { askQuery } from '@/lib/service/jobs/off-thread';
import { renderAt, type SearchParams } from '../../render';

export const metadata: Metadata = { title: 'Unassigned objects' };

export default function Page(props: SearchParams): Promise<ReactNode> {
  return renderAt(props, '', async (caller, view, selection) => (
    <UnassignedPage overview={await askQuery(caller, 'overview', selection)} view={view} />
  ));
}
