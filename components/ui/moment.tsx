'use client';

import { type ReactNode, useSyncExternalStore } from 'react';

const never = (): (() => void) => () => {};

/** In the reader's own time zone, which the server does not know. */
export function Moment({ at }: { at: string | number }): ReactNode {
  const date = new Date(at);
  const text = useSyncExternalStore(
    never,
    () => date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }),
    () => `${date.toISOString().slice(0, 16).replace('T', ' ')} UTC`,
  );
  return <time dateTime={date.toISOString()}>{text}</time>;
}
