'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import { covers, type Role } from '@/lib/base/roles';
import { claimStorage } from '@/lib/client/drafts';
import type { Actor } from '@/lib/service/access';
import { useKeptFocus } from '../ui/use-kept-focus';
import { type Actions, ActionsContext } from './actions';

const ActorContext = createContext<Actor | null>(null);

export function useActor(): Actor | null {
  return use(ActorContext);
}

/** Only for hiding what would be refused. The server decides. */
export function useMay(needed: Role): boolean {
  const actor = useActor();
  return actor !== null && covers(actor.role, needed);
}

function newClient(): QueryClient {
  return new QueryClient({
    // Nothing outlives its view, so no page shows figures from before a commit. And the server may
    // well be on this machine, where being offline means nothing.
    defaultOptions: {
      queries: { retry: false, gcTime: 0, networkMode: 'always' },
      mutations: { networkMode: 'always' },
    },
  });
}

/** Ahead of the page in the tree, so that its effect runs before any that reads a draft. */
function StorageOwner({ actor }: { actor: Actor }): null {
  const owner = actor.id ?? 'local';
  useEffect(() => void claimStorage(owner), [owner]);
  return null;
}

type Props = { actor: Actor | null; actions: Actions; children: ReactNode };

export function Providers({ actor, actions, children }: Props): ReactNode {
  const [client] = useState(newClient);
  useKeptFocus();
  return (
    <ActorContext value={actor}>
      {actor && <StorageOwner actor={actor} />}
      <ActionsContext value={actions}>
        <QueryClientProvider client={client}>{children}</QueryClientProvider>
      </ActionsContext>
    </ActorContext>
  );
}
