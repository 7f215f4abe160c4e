'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useTreeUrl } from '../questions/use-view';

/** The way down from the top of the tree, which is now or `at` an import. */
export function Path({
  steps,
  at,
  children,
}: {
  steps: { id: string; name: string }[];
  at?: number;
  children?: ReactNode;
}): ReactNode {
  const treeUrl = useTreeUrl();
  return (
    <nav aria-label="Path">
      <ol className="path">
        <li>
          <Link href={treeUrl(null, at)}>Tree</Link>
        </li>
        {steps.map(({ id, name }) => (
          <li key={id}>
            <Link href={treeUrl(id, at)} prefetch={false}>
              <bdi>{name || id}</bdi>
            </Link>
          </li>
        ))}
        {children && <li>{children}</li>}
      </ol>
    </nav>
  );
}
