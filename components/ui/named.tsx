import Link from 'next/link';
import type { ReactNode } from 'react';

/**
 * A name beside its id. `bdi` keeps right-to-left text from reordering what stands around it.
 * In a tree, `bare` leaves out an id that is just the path to it.
 */
export function Named({
  id,
  name,
  href,
  bare,
}: {
  id: string;
  name?: string;
  href?: string;
  bare?: boolean;
}): ReactNode {
  const both = (
    <>
      <bdi>{name || id}</bdi>
      {name && name !== id && !(bare && id.endsWith(` > ${name}`)) && (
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
