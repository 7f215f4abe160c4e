// biome-ignore-all lint/a11y/useSemanticElements: a virtualised grid can't be a table, whose rows can't be placed.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row.

import Link from 'next/link';
import type { ReactNode } from 'react';
import { type Figure, formatFigure } from '@/lib/base/figures';
import { nameAndId } from '@/lib/base/text/names';
import { grouped } from '@/lib/base/wording';
import { type Part, partLabel } from '@/lib/core/questions/parts';
import type { Sort } from '@/lib/service/browse/ranking';
import type { TreeRow } from '@/lib/service/browse/tree';
import { PartCells, PartName } from '../questions/part-cells';
import { useTreeUrl } from '../questions/use-view';
import { Named } from '../ui/named';

export type Columns = {
  figures: Figure[];
  own: boolean;
  share: { figure: number; whole: number };
  /** In a break-down. The table then has only the figure of `share`, and its parts in place of the share. */
  parts?: readonly Part[];
  /** Whether categories without objects step back, as they do under a filter. */
  dimsEmpty: boolean;
};

export type Row = TreeRow & { parts?: string[] };

/** Deeper levels are told by number, so that names stay in sight. */
export const DEEPEST_INDENT = 12;

/** A CSS length, since a narrow screen has smaller steps. */
export const indentOf = (depth: number): string => `calc(${Math.min(depth, DEEPEST_INDENT)} * var(--indent))`;

export function figureColumns({
  figures,
  own,
  parts,
  share,
}: Columns): { label: string; by: number; own: boolean }[] {
  if (parts) return [{ label: figures[share.figure].name, by: share.figure, own: false }];
  return figures.flatMap(({ name: label }, by) => [
    { label, by, own: false },
    ...(own ? [{ label: `own ${label}`, by, own: true }] : []),
  ]);
}

export function HeaderCells({
  columns,
  sort,
  onSort,
}: {
  columns: Columns;
  sort?: Sort;
  onSort(sort?: Sort): void;
}): ReactNode {
  const header = (label: string, by: Sort['by'], own: boolean, part?: number): ReactNode => {
    const sorted = sort?.by === by && Boolean(sort.own) === own && sort.part === part ? sort : undefined;
    const first = by !== 'name';
    // The likelier order first, then the other, then back to the order of import.
    const next = !sorted
      ? { by, own, part, descending: first }
      : sorted.descending === first
        ? { by, own, part, descending: !first }
        : undefined;
    const order = sorted && (sorted.descending ? 'descending' : 'ascending');
    return (
      <div
        key={`${by}${own}${part}`}
        role="columnheader"
        aria-sort={order}
        className={first ? 'figure' : undefined}
      >
        <button type="button" title={`Sort by ${label}`} onClick={() => onSort(next)}>
          {columns.parts && part !== undefined ? <PartName part={columns.parts[part]} at={part} /> : label}
          {sorted && <span aria-hidden="true">{sorted.descending ? ' ↓' : ' ↑'}</span>}
        </button>
      </div>
    );
  };
  return (
    <>
      {header('Category', 'name', false)}
      {figureColumns(columns).map(({ label, by, own }) => header(label, by, own))}
      <div role="columnheader" className={columns.parts ? undefined : 'figure'}>
        {columns.parts ? 'shares' : 'share'}
      </div>
      {columns.parts?.map((part, at) => header(partLabel(part), columns.share.figure, false, at))}
    </>
  );
}

export function RowCells({
  row,
  at,
  columns,
  onToggle,
}: {
  row: Row;
  at?: number;
  columns: Columns;
  onToggle(): void;
}): ReactNode {
  const treeUrl = useTreeUrl();
  const indent = { paddingLeft: indentOf(row.depth) };
  if (!row.category) {
    return (
      <div role="gridcell" style={indent}>
        <button type="button" className="small quiet" tabIndex={-1} onClick={onToggle}>
          Show more of the other {grouped(row.more)}
        </button>
      </div>
    );
  }
  const { id, name, children, own, totals } = row.category;
  const { figure, whole } = columns.share;
  const share = whole === 0 ? 0 : Number(totals[figure] ?? 0) / whole;
  return (
    <>
      <div role="gridcell" className="tree-name" style={indent}>
        {children > 0 ? (
          <button
            type="button"
            className="twisty"
            tabIndex={-1}
            aria-label={row.open ? 'Collapse' : 'Expand'}
            onClick={onToggle}
          />
        ) : (
          <span className="twisty" />
        )}
        {row.depth > DEEPEST_INDENT && <span className="badge">level {row.depth + 1}</span>}
        <Link
          href={treeUrl(id, at)}
          prefetch={false}
          tabIndex={-1}
          className="clip"
          title={nameAndId({ id, name })}
        >
          <Named id={id} name={name} bare />
        </Link>
      </div>
      {figureColumns(columns).map((column) => (
        <div
          key={`${column.by}${column.own}`}
          role="gridcell"
          className={column.own ? 'figure muted' : 'figure'}
        >
          {formatFigure((column.own ? own : totals)[column.by] ?? '', columns.figures[column.by])}
        </div>
      ))}
      {columns.parts ? (
        <PartCells parts={columns.parts} values={row.parts ?? []} format={columns.figures[figure]} />
      ) : (
        <div role="gridcell" className="figure share">
          <span className="track">
            <i style={{ width: `${Math.max(0, Math.min(1, share)) * 100}%` }} />
          </span>
          {share > 0 && share < 0.005 ? '<1' : Math.round(share * 100)}%
        </div>
      )}
    </>
  );
}

/** A row below the tree, such as its grand total. */
export type SumRow = { label: string; figures: string[]; parts?: string[] };

export function SumCells({ sum, columns }: { sum: SumRow; columns: Columns }): ReactNode {
  return (
    <>
      <div role="rowheader">{sum.label}</div>
      {figureColumns(columns).map(({ by, own }) => (
        <div key={`${by}${own}`} role="gridcell" className="figure">
          {!own && formatFigure(sum.figures[by], columns.figures[by])}
        </div>
      ))}
      {columns.parts && (
        <PartCells
          parts={columns.parts}
          values={sum.parts ?? []}
          format={columns.figures[columns.share.figure]}
        />
      )}
    </>
  );
}
