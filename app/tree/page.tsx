import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CategoryPage } from '@/components/tree/category-page';
import { TreePage } from '@/components/tree/tree-page';
import { category, isEmpty, overview } from '@/lib/service/browse/tree';
import { parameter, render, type SearchParams } from '../render';

export const metadata: Metadata = { title: 'Tree' };

export default async function Page(props: SearchParams): Promise<ReactNode> {
  const id = await parameter(props, 'category');
  return render(async (caller) => {
    if (id !== undefined) return <CategoryPage key={id} category={await category(caller, { id })} />;
    const whole = await overview(caller);
    return <TreePage overview={whole} empty={isEmpty(whole)} />;
  });
}
