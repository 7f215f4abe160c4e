import Link from 'next/link';
import type { ReactNode } from 'react';
import { treeUrl } from '@/lib/client/links';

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
