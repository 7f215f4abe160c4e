import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ObjectPage } from '@/components/objects/object-page';
import { object } from '@/lib/service/browse/objects';
import { overview } from '@/lib/service/browse/tree';
import { orRemoved, parameter, render, type SearchParams } from '../render';

export const metadata: Metadata = { title: 'Object' };

export default async function Page(props: SearchParams): Promise<ReactNode> {
  const id = (await parameter(props, 'id')) ?? '';
  return render((caller) =>
    orRemoved(caller, { entity: 'objects', id }, async () => (
      <ObjectPage object={await object(caller, { id })} allAttributes={(await overview(caller)).attributes} />
    )),
  );
}
