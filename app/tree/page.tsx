import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CategoryPage } from '@/components/tree/category-page';
import { TreePage } from '@/components/tree/tree-page';
import { isEmpty } from '@/lib/service/browse/tree';
import { askQuery, expectQuestions } from '@/lib/service/jobs/off-thread';
import { orRemoved, parameter, renderAt, type SearchParams } from '../render';

export async function generateMetadata(props: SearchParams): Promise<Metadata> {
  return { title: (await parameter(props, 'at')) === undefined ? 'Tree' : 'Tree in the past' };
}

export default async function Page(props: SearchParams): Promise<ReactNode> {
  const id = await parameter(props, 'category');
  return renderAt(props, id ?? null, async (caller, view, selection) => {
    const { attributes, filter, by } = view.asked;
    // A page that asks a question itself would wait for all the columns in place of its own.
    if (attributes.length > 0 && filter.length === 0 && by === undefined && !view.then)
      expectQuestions(caller);
    if (id === undefined) {
      const whole = await askQuery(caller, 'overview', selection);
      return <TreePage overview={whole} empty={isEmpty(whole)} view={view} />;
    }
    const page = async (): Promise<ReactNode> => (
      <CategoryPage
        key={id}
        category={await askQuery(caller, 'category', { id, ...selection })}
        view={view}
      />
    );
    return view.then ? page() : orRemoved(caller, { entity: 'categories', id }, page);
  });
}
