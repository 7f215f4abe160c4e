import { headers } from 'next/headers';
import { notFound, redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { RemovedPage } from '@/components/history/removal';
import { NotThen } from '@/components/past/not-then';
import { BadView } from '@/components/questions/bad-view';
import type { PageView } from '@/components/questions/view-bars';
import { PageFailure } from '@/components/shell/page-failure';
import { isRefusal } from '@/lib/base/refusal';
import { identify } from '@/lib/http/identify';
import type { Caller } from '@/lib/service/access';
import type { QueryInput } from '@/lib/service/browse/queries';
import { attempt } from '@/lib/service/failure';
import { askQuery } from '@/lib/service/jobs/off-thread';
import type { RecordEntity } from '@/lib/service/past/removed';
import { type Then, timeAt } from '@/lib/service/past/when';
import { type Asked, readAsked } from '@/lib/service/questions/asked';
import { validate, where } from '@/lib/service/validate';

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

/** A page of the past, or why there is nothing to show for that time. */
export function orNotThen(
  place: { category: string | null; then?: Then },
  page: () => Promise<ReactNode>,
): Promise<ReactNode> {
  return page().catch((error: unknown) => {
    if (!isRefusal(error) || !['notFound', 'usage'].includes(error.code)) throw error;
    return <NotThen message={error.message} {...place} />;
  });
}

/** A page that follows the filter and the break-down in its address, or why it can't. */
export async function withView(
  caller: Caller,
  props: SearchParams,
  times: { at?: string; also?: number },
  page: (asked: Asked, where: string[]) => Promise<ReactNode>,
): Promise<ReactNode> {
  const [given, by] = [[(await props.searchParams).where ?? []].flat(), await parameter(props, 'by')];
  let asked: Asked;
  try {
    asked = await readAsked(caller, { ...times, where: validate(where, given, 'filter'), by });
  } catch (error) {
    if (!isRefusal(error) || !['unknownAttribute', 'usage', 'badRequest'].includes(error.code)) throw error;
    return <BadView message={error.message} />;
  }
  return page(asked, given);
}

/** Renders a page of the tree with its view, at the time that its parameter `at` names, or else now. */
export async function renderAt(
  props: SearchParams,
  category: string | null,
  page: (caller: Caller, view: PageView, selection: QueryInput<'overview'>) => Promise<ReactNode>,
): Promise<ReactNode> {
  const given = await parameter(props, 'at');
  const viewed = (caller: Caller, shown: Then, then?: Then): Promise<ReactNode> => {
    const at = then?.id.toString();
    return withView(caller, props, { at }, (asked, conditions) =>
      page(caller, { then, shown, asked }, { at, where: conditions, by: asked.by }),
    );
  };
  if (given === undefined) return render(async (caller) => viewed(caller, await timeAt(caller, {})));
  return render((caller) =>
    orNotThen({ category }, async () => {
      const then = await timeAt(caller, { at: given });
      return orNotThen({ category, then }, () => viewed(caller, then, then));
    }),
  );
}

/** A record's page, or if the record is gone, the import that removed it. */
export function orRemoved(
  caller: Caller,
  record: { entity: RecordEntity; id: string },
  page: () => Promise<ReactNode>,
): Promise<ReactNode> {
  return page().catch(async (error: unknown) => {
    const isAbsent = isRefusal(error) && error.code === 'notFound';
    const removed = isAbsent && (await askQuery(caller, 'removedRecord', record));
    if (!removed) throw error;
    return <RemovedPage entity={record.entity} removed={removed} />;
  });
}

export type ImportParams = { params: Promise<{ id: string }> };

export async function importId({ params }: ImportParams): Promise<number> {
  const { id } = await params;
  return /^\d{1,9}$/.test(id) ? Number(id) : notFound();
}
