import type { ReactNode } from 'react';
import { ImportPage } from '@/components/import/import-page';
import { isEmpty, overview } from '@/lib/service/browse/tree';
import { render } from './render';

export default function Page(): Promise<ReactNode> {
  return render(async (caller) => <ImportPage empty={isEmpty(await overview(caller))} />);
}
