import {
  keepPreviousData,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useEffect, useState } from 'react';
import { type Result, unwrap } from '@/lib/base/result';
import { ask } from '@/lib/client/requests';
import type { QueryInput, QueryName, QueryOutput } from '@/lib/service/browse/queries';
import { callAction } from '../shell/call-action';

/**
 * Views that ask the same share one request, which is dropped when the last of them is left.
 * `every` gives the milliseconds after which to ask again.
 */
export function useAsk<N extends QueryName>(
  name: N,
  input: QueryInput<N>,
  options: { keep?: boolean; enabled?: boolean; every?(found: QueryOutput<N>): number | false } = {},
): UseQueryResult<QueryOutput<N>> {
  return useQuery<QueryOutput<N>>({
    queryKey: ['stored', name, input],
    queryFn: ({ signal }) => ask(name, input, signal),
    placeholderData: options.keep ? keepPreviousData : undefined,
    enabled: options.enabled,
    refetchInterval: ({ state }) => (state.data !== undefined && options.every?.(state.data)) ?? false,
  });
}

/** Runs a server action, and then loads again whatever is shown. */
export function useAction<I, T>(action: (input: I) => Promise<Result<T>>): UseMutationResult<T, Error, I> {
  const client = useQueryClient();
  const router = useRouter();
  return useMutation({
    mutationFn: async (input: I) => unwrap(await callAction(action, input)),
    onSuccess() {
      client.invalidateQueries({ queryKey: ['stored'] });
      router.refresh();
    },
  });
}

/** The value once it has stopped changing. */
export function useSettled<T extends string>(value: T, milliseconds = 200): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(setSettled, milliseconds, value);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}

/** As a `ref`: moves the focus to a new screen's heading, which a screen reader then says. */
export function takeFocus(element: HTMLElement | null): void {
  element?.focus({ preventScroll: true });
}
