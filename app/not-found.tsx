import Link from 'next/link';
import type { ReactNode } from 'react';

export default function NotFound(): ReactNode {
  return (
    <div className="empty">
      <h1>There is nothing here</h1>
      <p>
        It may have been deleted, or the address is wrong. <Link href="/search">Search for it</Link>, or look
        in the <Link href="/history">history</Link>.
      </p>
    </div>
  );
}
