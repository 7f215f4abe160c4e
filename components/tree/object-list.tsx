'use client';

import { type ReactNode, useState } from 'react';
import { type Figure, formatFigure, sharedFormat } from '@/lib/base/figures';
import { grouped } from '@/lib/base/wording';
import { objectUrl } from '@/lib/client/links';
import type { Cursor, ObjectView } from '@/lib/service/browse/objects';
import { ObjectActions } from '../edit/object-actions';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Named } from '../ui/named';
import { useMay } from '../ui/providers';
import { ScrollBox } from '../ui/scroll-box';
import { Select } from '../ui/select';

type TableProps = {
  objects: ObjectView[];
  measures: readonly Figure[];
  selected: string[];
  select(ids: string[], on: boolean): void;
};

function ObjectTable({ objects, measures, selected, select }: TableProps): ReactNode {
  const selectable = useMay('importer');
  const formats = measures.map((measure, at) =>
    sharedFormat(
      measure,
      objects.map(({ values }) => values[at]),
    ),
  );
  const box = (label: string, ids: string[]): ReactNode => (
    <input
      type="checkbox"
      aria-label={label}
      checked={ids.every((id) => selected.includes(id))}
      onChange={(event) => select(ids, event.target.checked)}
    />
  );
  return (
    <ScrollBox label="Table of objects">
      <table>
        <thead>
          <tr>
            {selectable && (
              <td className="tick">
                {box(
                  'Select all on this page',
                  objects.map(({ id }) => id),
                )}
              </td>
            )}
            <th scope="col">Object</th>
            {measures.map(({ name }) => (
              <th key={name} scope="col" className="figure">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {objects.map(({ id, name, values }) => (
            <tr key={id}>
              {selectable && <td className="tick">{box(`Select ${id}`, [id])}</td>}
              <th scope="row">
                <Named id={id} name={name} href={objectUrl(id)} />
              </th>
              {measures.map((measure, at) => (
                <td key={measure.name} className="figure">
                  {formatFigure(values[at] ?? '', formats[at])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}

/** A category's own objects (`null`: the unassigned), a page at a time. The selection lasts across pages. */
export function ObjectList({
  category,
  count,
  measures,
}: {
  category: string | null;
  count: number;
  measures: readonly Figure[];
}): ReactNode {
  const [order, setOrder] = useState<'name' | 'id'>('name');
  const [cursors, setCursors] = useState<Cursor[]>([]);
  const [selected, setSelected] = useState<string[]>([]);
  const page = useAsk('objectsOf', { category, order, after: cursors.at(-1) }, { keep: true });
  const next = page.isPlaceholderData ? undefined : page.data?.next;
  const select = (ids: string[], on: boolean): void =>
    setSelected([...selected.filter((id) => !ids.includes(id)), ...(on ? ids : [])]);
  const startOver = (): void => {
    setSelected([]);
    setCursors([]);
  };
  const reorder = (by: string): void => {
    setOrder(by as typeof order);
    setCursors([]);
  };
  return (
    <section className="card" aria-labelledby="objects">
      <div className="card-head">
        <h2 id="objects" className="grow">
          {category === null ? 'Objects' : 'Its own objects'} <span className="badge">{grouped(count)}</span>
        </h2>
        <span role="status">{selected.length > 0 && `${grouped(selected.length)} selected`}</span>
        {count > 0 && (
          <ObjectActions
            objects={selected}
            assigned={category !== null}
            onMoved={startOver}
            onDeleted={startOver}
          />
        )}
        {count > 1 && (
          <Select
            label="Order by"
            value={order}
            options={[
              ['name', 'name'],
              ['id', 'id'],
            ]}
            onChange={reorder}
          />
        )}
      </div>
      <Loaded query={page}>
        {({ objects }) =>
          objects.length > 0 ? (
            <ObjectTable objects={objects} measures={measures} selected={selected} select={select} />
          ) : (
            <p className="nothing">
              {category === null
                ? 'Every object is in a category.'
                : 'None. Import an assignments file, or move objects here from their own lists.'}
            </p>
          )
        }
      </Loaded>
      {(cursors.length > 0 || page.data?.next) && (
        <div className="list-foot">
          <span role="status">Page {grouped(cursors.length + 1)}</span>
          <button
            type="button"
            className="small"
            disabled={cursors.length === 0}
            onClick={() => setCursors(cursors.slice(0, -1))}
          >
            Previous
          </button>
          <button
            type="button"
            className="small"
            disabled={!page.data?.next}
            onClick={() => next && setCursors([...cursors, next])}
          >
            Next
          </button>
        </div>
      )}
    </section>
  );
}
