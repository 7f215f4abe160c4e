'use client';

import { type ReactNode, useState } from 'react';
import { withQuery } from '@/lib/client/links';
import { describeFilter, whereOf } from '@/lib/core/questions/filter';
import type { Asked } from '@/lib/service/questions/asked';
import { Dialog } from '../ui/dialog';

type Export = {
  title: string;
  what?: string;
  holds: string;
  formats: string[];
  with?: Record<string, boolean>;
};

const EXPORTS: Export[] = [
  { title: 'report', holds: "Each category's totals", formats: ['xlsx', 'text', 'csv', 'json'] },
  {
    title: 'report with details',
    what: 'report',
    holds: 'The same, and the objects on a second sheet',
    formats: ['xlsx'],
    with: { withObjects: true },
  },
  {
    title: 'flat sheet',
    what: 'objects',
    holds: 'The objects, with a column for each level',
    formats: ['xlsx', 'csv'],
    with: { flat: true },
  },
  { title: 'objects', holds: 'Id, name, category, measures and attributes', formats: ['xlsx', 'csv'] },
  { title: 'assignments', holds: 'Object and category', formats: ['xlsx', 'csv'] },
  { title: 'categories', holds: 'Id, parent and name', formats: ['xlsx', 'csv'] },
];

type Props = { root?: { id: string; name: string }; at?: number; asked: Asked };

/** Of the past, `at` an import, there is only the report. */
export function ExportButton({ root, at, asked: { filter, by } }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  const url = ({ title, what = title, with: more }: Export, format: string): string =>
    withQuery(`/api/v1/export/${what}`, {
      format,
      bom: true,
      root: root?.id,
      at,
      where: what === 'categories' ? [] : whereOf(filter),
      by: what === 'report' ? by : undefined,
      ...more,
    });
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
          {(filter.length > 0 || by !== undefined) && (
            <p>
              {filter.length > 0 && `Filter: ${describeFilter(filter)}. `}
              {by !== undefined && `The report is broken down by ${by}.`}
            </p>
          )}
          <ul className="card divided exports">
            {(at === undefined ? EXPORTS : EXPORTS.slice(0, 1)).map((one) => (
              <li key={one.title} className="row">
                <span className="grow">
                  <strong>{one.title}</strong>
                  <span className="muted">
                    {one.holds}
                    {at !== undefined && ` after import ${at}`}
                  </span>
                </span>
                <span className="actions">
                  {one.formats.map((format) => (
                    <a
                      key={format}
                      className="button small"
                      href={url(one, format)}
                      aria-label={`${one.title} as ${format}`}
                    >
                      {format}
                    </a>
                  ))}
                </span>
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
