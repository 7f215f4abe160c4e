import type { ReactNode } from 'react';
import { type Figure, formatFigure, sharedFormat } from '@/lib/base/figures';
import { objectUrl } from '@/lib/client/links';
import type { ListedObject, ListOrder } from '@/lib/service/browse/object-list';
import { ListedThumbnail } from '../pictures/thumbnail';
import { useMay } from '../shell/providers';
import { Named } from '../ui/named';
import { ScrollBox } from '../ui/scroll-box';
import type { ListColumn } from './column-choice';

export type ListSort = { order: ListOrder; descending: boolean };

/** The likelier way first: amounts from the largest, and texts from A. */
export const firstSortBy = (order: ListOrder): ListSort => ({
  order,
  descending: typeof order !== 'string' && order.of === 'measures',
});

export const keyOfOrder = (order: ListOrder): string =>
  typeof order === 'string' ? order : `${order.of} ${order.name}`;

type Props = {
  objects: ListedObject[];
  /** The names of the attributes that the objects' `texts` are of. */
  attributes: readonly string[];
  measures: readonly Figure[];
  columns: readonly ListColumn[];
  sort: ListSort;
  onSort(sort: ListSort): void;
  selected: string[];
  select(ids: string[], on: boolean): void;
};

export function ObjectTable(props: Props): ReactNode {
  const { objects, attributes, measures, columns, sort, onSort, selected, select } = props;
  const hasPictures = objects.some(({ picture }) => picture);
  const selectable = useMay('importer');
  const box = (label: string, ids: string[]): ReactNode => (
    <input
      type="checkbox"
      aria-label={label}
      checked={ids.every((id) => selected.includes(id))}
      onChange={(event) => select(ids, event.target.checked)}
    />
  );
  const header = (label: string, order: ListOrder, className?: string): ReactNode => {
    const isSorted = keyOfOrder(order) === keyOfOrder(sort.order);
    const way = sort.descending ? 'descending' : 'ascending';
    return (
      <th key={keyOfOrder(order)} scope="col" className={className} aria-sort={isSorted ? way : undefined}>
        <button
          type="button"
          className="sorter"
          title={`Sort by ${label}`}
          onClick={() => onSort(isSorted ? { order, descending: !sort.descending } : firstSortBy(order))}
        >
          <bdi>{label}</bdi>
          {isSorted && <span aria-hidden="true">{sort.descending ? ' ↓' : ' ↑'}</span>}
        </button>
      </th>
    );
  };
  const cellMakers = columns.map(({ of, name }): ((object: ListedObject) => ReactNode) => {
    if (of === 'attributes') {
      const at = attributes.indexOf(name);
      return ({ texts }) => (
        <td key={name}>
          <bdi className="clip text" title={texts[at]}>
            {texts[at]}
          </bdi>
        </td>
      );
    }
    const at = measures.findIndex((measure) => measure.name === name);
    const format = sharedFormat(
      measures[at],
      objects.map(({ values }) => values[at]),
    );
    return ({ values }) => (
      <td key={name} className="figure">
        {formatFigure(values[at] ?? '', format)}
      </td>
    );
  });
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
            {header('Object', sort.order === 'id' ? 'id' : 'name')}
            {columns.map((column) =>
              header(column.name, column, column.of === 'measures' ? 'figure' : undefined),
            )}
          </tr>
        </thead>
        <tbody>
          {objects.map((object) => (
            <tr key={object.id}>
              {selectable && <td className="tick">{box(`Select ${object.id}`, [object.id])}</td>}
              <th scope="row">
                {hasPictures && <ListedThumbnail id={object.id} picture={object.picture} />}
                <Named id={object.id} name={object.name} href={objectUrl(object.id)} />
              </th>
              {cellMakers.map((cellOf) => cellOf(object))}
            </tr>
          ))}
        </tbody>
      </table>
    </ScrollBox>
  );
}
