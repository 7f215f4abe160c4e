'use client';

import { useMutation } from '@tanstack/react-query';
import Link, { useLinkStatus } from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { claimStorage } from '@/lib/client/drafts';
import { signOut } from '@/lib/client/session';
import { useActor } from './providers';

/** Sent by the link to the first page, which Next.js would otherwise leave as it is when it is open already. */
export const START_OVER = 'tallytree:start-over';

const PAGES = [
  { href: '/', label: 'Import', covers: /^\/$/ },
  { href: '/tree', label: 'Tree', covers: /^\/(tree|object)/ },
  { href: '/search', label: 'Search', covers: /^\/search/ },
  { href: '/history', label: 'History', covers: /^\/(history|compare)/ },
  { href: '/settings', label: 'Settings', covers: /^\/settings/ },
];

function Pending(): ReactNode {
  return useLinkStatus().pending && <span className="pending" />;
}

export function SiteHeader(): ReactNode {
  const actor = useActor();
  const path = usePathname();
  const leave = useMutation({ mutationFn: () => claimStorage('nobody').then(signOut) });
  return (
    <header className="site">
      <span className="brand">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M5 4v13h5M5 10.5h5M5 4h14M14 10.5h5M14 17h5" />
        </svg>
        Tallytree
      </span>
      {actor && (
        <nav aria-label="Pages">
          {PAGES.map(({ href, label, covers }) => (
            <Link
              key={href}
              href={href}
              prefetch={false}
              onNavigate={() => href === '/' && dispatchEvent(new Event(START_OVER))}
              aria-current={covers.test(path) ? 'page' : undefined}
            >
              {label}
              <Pending />
            </Link>
          ))}
        </nav>
      )}
      {actor?.id && (
        <div className="who">
          <span className="muted">
            {leave.error ? leave.error.message : `${actor.name.split(' <')[0]} · ${actor.role}`}
          </span>
          <button type="button" className="small" onClick={() => leave.mutate()}>
            Sign out
          </button>
        </div>
      )}
    </header>
  );
}
