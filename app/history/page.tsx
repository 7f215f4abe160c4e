import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { HistoryPage } from '@/components/history/history-page';
import { overview } from '@/lib/service/browse/tree';
import { render } from '../render';

export const metadata: Metadata = { title: 'History' };

export default function Page(): Promise<ReactNode> {
  return render(async (caller) => <HistoryPage imports={(await overview(caller)).imports} />);
}
