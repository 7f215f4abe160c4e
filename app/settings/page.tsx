import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SettingsPage } from '@/components/settings/settings-page';
import { signInWays } from '@/lib/http/config';
import { overview } from '@/lib/service/browse/tree';
import { render } from '../render';

export const metadata: Metadata = { title: 'Settings' };

export default function Page(): Promise<ReactNode> {
  return render(async (caller) => <SettingsPage overview={await overview(caller)} ways={signInWays()} />);
}
