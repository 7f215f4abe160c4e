import Link from 'next/link';
import type { ReactNode } from 'react';
import { categoryUrl } from '@/lib/client/links';

/** The way down from the top of the tree. */
export function Path({
  steps,
  children,
}: {
  steps: { id: string; name: string }[];
  children?: ReactNode;
}): ReactNode {
  return (
    <nav aria-label="Path">
      <ol className="path">
        <li>
          <Link href="/tree">Tree</Link>
        </li>
        {steps.map(({ id, name }) => (
          <li key={id}>
            <Link href={categoryUrl(id)} prefetch={false}>
              <bdi>{name || id}</bdi>
            </Link>
          </li>
        ))}
        {children && <li>{children}</li>}
      </ol>
    </nav>
  );
}
