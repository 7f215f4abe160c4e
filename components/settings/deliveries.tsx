import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { importUrl } from '@/lib/client/links';
import type { Delivery } from '@/lib/service/webhooks/send';
import { Moment } from '../ui/moment';

const AT_FIRST = 3;

/** `onSend` is left out while a message is on its way. */
export function Deliveries({
  deliveries,
  onSend,
}: {
  deliveries: Delivery[];
  onSend?(importId: number): void;
}): ReactNode {
  const [isWhole, setWhole] = useState(false);
  const shown = isWhole ? deliveries : deliveries.slice(0, AT_FIRST);
  return (
    <ul aria-label="Recent deliveries">
      {shown.map(({ at, import: id, ok, answer }) => (
        <li key={`${at} ${id}`} className="row">
          <span className="grow">
            <span
              className={`sign ${ok ? 'create' : 'remove'}`}
              role="img"
              aria-label={ok ? 'Delivered' : 'Failed'}
            >
              {ok ? '✓' : '✕'}
            </span>{' '}
            {id === null ? 'Test' : <Link href={importUrl(id)}>Import {id}</Link>}, <Moment at={at} />:{' '}
            <bdi className="muted">{answer}</bdi>
          </span>
          {id !== null && (
            <button
              type="button"
              className="small quiet"
              aria-label={`Send again: import ${id}`}
              aria-disabled={!onSend}
              onClick={() => onSend?.(id)}
            >
              Send again
            </button>
          )}
        </li>
      ))}
      {shown.length < deliveries.length && (
        <li>
          <button type="button" className="link" onClick={() => setWhole(true)}>
            {deliveries.length - shown.length} earlier
          </button>
        </li>
      )}
    </ul>
  );
}
