'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Alert } from '../ui/alert';
import { hereWith } from './use-view';

/** In place of a page whose address asks for what can't be, such as an attribute that has since been renamed. */
export function BadView({ message }: { message: string }): ReactNode {
  const router = useRouter();
  const clear = (
    <button type="button" onClick={() => router.push(hereWith({}))}>
      Show all objects
    </button>
  );
  return (
    <div className="stack">
      <h1>This view can't be shown</h1>
      <Alert tone="warning" actions={clear}>
        {message}
      </Alert>
    </div>
  );
}
