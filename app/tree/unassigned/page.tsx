import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { UnassignedPage } from '@/components/tree/unassigned-page';
import { overview } from '@/lib/service/browse/tree';
import { render } from '../../render';

export const metadata: Metadata = { title: 'Unassigned objects' };

export default function Page(): Promise<ReactNode> {
  return render(async (caller) => <UnassignedPage overview={await overview(caller)} />);
}
