import { headers } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { PageFailure } from '@/components/ui/page-failure';
import { identify } from '@/lib/http/identify';
import type { Caller } from '@/lib/service/access';
import { attempt } from '@/lib/service/failure';

/** Renders a page for whoever asks. The services that it calls decide who may see it. */
export async function render(page: (caller: Caller) => Promise<ReactNode>): Promise<ReactNode> {
  const sent = await headers();
  const result = await attempt(async () => page(await identify(sent)));
  if (result.ok) return result.value;
  if (result.failure.code === 'signedOut') redirect('/sign-in');
  if (result.failure.code === 'notFound') notFound();
  return <PageFailure message={result.failure.message} />;
}

export type SearchParams = { searchParams: Promise<Record<string, string | string[] | undefined>> };

export async function parameter({ searchParams }: SearchParams, name: string): Promise<string | undefined> {
  return [(await searchParams)[name]].flat()[0];
}

export type ImportParams = { params: Promise<{ id: string }> };

export async function importId({ params }: ImportParams): Promise<number> {
  const { id } = await params;
  return /^\d{1,9}$/.test(id) ? Number(id) : notFound();
}
