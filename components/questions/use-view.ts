import { useSearchParams } from 'next/navigation';
import { treeUrl, type View } from '@/lib/client/links';

/** The filter and the break-down live in the address, so that a view can be shared and Back works. */
export function useView(): View & { where: string[] } {
  const query = useSearchParams();
  return { where: query.getAll('where'), by: query.get('by') ?? undefined };
}

/** `treeUrl` for links that keep the view. */
export function useTreeUrl(): (category: string | null, at?: number) => string {
  const view = useView();
  return (category, at) => treeUrl(category, at, view);
}

/** This page's address with another view. */
export function hereWith({ where = [], by }: View): string {
  const query = new URLSearchParams(location.search);
  query.delete('where');
  query.delete('by');
  for (const condition of where) query.append('where', condition);
  if (by !== undefined) query.set('by', by);
  return query.size > 0 ? `${location.pathname}?${query}` : location.pathname;
}
