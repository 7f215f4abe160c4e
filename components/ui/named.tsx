import Link from 'next/link';
import type { ReactNode } from 'react';
import { pathBeforeName } from '@/lib/base/text/names';

/**
 * A name beside its id, or the id alone where it is the path to the name. `bare` leaves that path out, for a place
 * that shows it anyway. `bdi` keeps right-to-left text from reordering what stands around it.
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
  const path = pathBeforeName({ id, name });
  const both = (
    <>
      {path && !bare && <bdi className="above-name">{path}</bdi>}
      <bdi>{name || id}</bdi>
      {path === undefined && (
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
