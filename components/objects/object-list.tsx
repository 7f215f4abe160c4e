'use client';

import { type ReactNode, useState } from 'react';
import type { Figure } from '@/lib/base/figures';
import { LIST_PAGE } from '@/lib/base/limits';
import { grouped } from '@/lib/base/wording';
import type { ListCursor, ListOrder } from '@/lib/service/browse/object-list';
import { ObjectActions } from '../edit/object-actions';
import { Gallery } from '../pictures/gallery';
import { PictureFailures } from '../pictures/picture-failures';
import { useView } from '../questions/use-view';
import { useAsk } from '../ui/hooks';
import { Switch } from '../ui/inputs';
import { Loaded } from '../ui/loaded';
import { Select } from '../ui/select';
import { useRemembered } from '../ui/use-remembered';
import { ColumnsButton, useColumnChoice } from './column-choice';
import { firstSortBy, keyOfOrder, type ListSort, ObjectTable } from './object-table';

type Props = {
  category: string | null;
  count: number;
  measures: readonly Figure[];
  attributes: readonly string[];
};

/** A category's own objects (`null`: the unassigned), a page at a time. The selection lasts across pages. */
export function ObjectList({ category, count, measures, attributes }: Props): ReactNode {
  const { where } = useView();
  const choice = useColumnChoice([
    ...measures.map(({ name }) => ({ of: 'measures' as const, name })),
    ...attributes.map((name) => ({ of: 'attributes' as const, name })),
  ]);
  const orders: ListOrder[] = ['name', 'id', ...choice.all];
  const [sort, setSort] = useState(firstSortBy('name'));
  const [cursors, setCursors] = useState<ListCursor[]>([]);
  const [selected, setSelected] = useState<string[]>([]);
  const texts = choice.shown.filter(({ of }) => of === 'attributes').map(({ name }) => name);
  const request = { category, where, ...sort, attributes: texts, after: cursors.at(-1) };
  const page = useAsk('objectsOf', request, { keep: true });
  const next = page.isPlaceholderData ? undefined : page.data?.next;
  const [prefersGallery, setPrefersGallery] = useRemembered('gallery', false);
  const isGallery = prefersGallery && page.data?.hasPictures;
  const skipped = cursors.length * LIST_PAGE;
  const select = (ids: string[], on: boolean): void =>
    setSelected([...selected.filter((id) => !ids.includes(id)), ...(on ? ids : [])]);
  const startOver = (): void => {
    setSelected([]);
    setCursors([]);
  };
  // Nothing that another filter hides may stay selected, and then be moved or deleted unseen.
  const [filter, setFilter] = useState(JSON.stringify(where));
  if (filter !== JSON.stringify(where)) {
    setFilter(JSON.stringify(where));
    startOver();
  }
  const reorder = (by: ListSort): void => {
    setSort(by);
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
            value={keyOfOrder(sort.order)}
            options={orders.map((order) => [
              keyOfOrder(order),
              typeof order === 'string' ? order : order.name,
            ])}
            onChange={(key) =>
              reorder(firstSortBy(orders.find((order) => keyOfOrder(order) === key) ?? 'name'))
            }
          />
        )}
        {count > 0 && choice.all.length > 0 && !isGallery && <ColumnsButton {...choice} />}
        {count > 0 && page.data?.hasPictures && (
          <Switch label="Gallery" value={prefersGallery} onChange={setPrefersGallery} />
        )}
      </div>
      <PictureFailures>
        <Loaded query={page}>
          {(listed) =>
            listed.objects.length > 0 && isGallery ? (
              <Gallery request={{ category, where, ...sort }} selected={selected} select={select} />
            ) : listed.objects.length > 0 ? (
              <ObjectTable
                objects={listed.objects}
                attributes={listed.attributes}
                columns={choice.shown}
                sort={sort}
                onSort={reorder}
                measures={measures}
                selected={selected}
                select={select}
              />
            ) : (
              <p className="nothing">
                {where.length > 0
                  ? 'None matches the filter.'
                  : category === null
                    ? 'Every object is in a category.'
                    : 'None. Import an assignments file, or move objects here from their own lists.'}
              </p>
            )
          }
        </Loaded>
      </PictureFailures>
      {!isGallery && (cursors.length > 0 || page.data?.next) && (
        <div className="list-foot">
          <span role="status">
            {grouped(skipped + 1)} to {grouped(Math.min(count, skipped + LIST_PAGE))} of {grouped(count)}
          </span>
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
