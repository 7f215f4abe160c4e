'use client';

import { type ReactNode, useState } from 'react';
import { withQuery } from '@/lib/client/links';
import { Dialog } from '../ui/dialog';

const EXPORTS = [
  { what: 'report', holds: "Each category's totals", formats: ['text', 'csv', 'json'] },
  { what: 'categories', holds: 'Id, parent and name', formats: ['csv', 'xlsx'] },
  { what: 'objects', holds: 'Id, name, category and measures', formats: ['csv', 'xlsx'] },
  { what: 'assignments', holds: 'Object and category', formats: ['csv', 'xlsx'] },
];

/** Of the past, `at` an import, there is only the report. */
export function ExportButton({ root, at }: { root?: { id: string; name: string }; at?: number }): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const url = (what: string, format: string): string =>
    withQuery(`/api/v1/export/${what}`, { format, bom: true, root: root?.id, at });
  return (
    <>
      <button type="button" className="small" onClick={() => setOpen(true)}>
        Export…
      </button>
      {open && (
        <Dialog
          title={root ? `Export ${root.name || root.id} and all below it` : 'Export the whole tree'}
          onClose={close}
        >
          <ul className="card divided">
            {(at === undefined ? EXPORTS : EXPORTS.slice(0, 1)).map(({ what, holds, formats }) => (
              <li key={what} className="row">
                <span className="grow">
                  <strong className="capital">{what}</strong>
                  <br />
                  <span className="muted">
                    {holds}
                    {at !== undefined && ` after import ${at}`}
                  </span>
                </span>
                {formats.map((format) => (
                  <a
                    key={format}
                    className="button small"
                    href={url(what, format)}
                    aria-label={`${what} as ${format}`}
                  >
                    {format}
                  </a>
                ))}
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
