import Link from 'next/link';
import type { ReactNode } from 'react';

/** A name beside its id. `bdi` keeps right-to-left text from reordering what stands around it. */
export function Named({ id, name, href }: { id: string; name?: string; href?: string }): ReactNode {
  const both = (
    <>
      <bdi>{name || id}</bdi>
      {name && name !== id && (
        <>
          {' '}
          <bdi className="id">{id}</bdi>
        </>
      )}
    </>
  );
  return href ? (
    <Link href={href} prefetch={false} className="named">
      {both}
    </Link>
  ) : (
    <span className="named">{both}</span>
  );
}
