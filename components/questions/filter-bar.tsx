'use client';

import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { Fragment, type ReactNode, useRef, useState, useTransition } from 'react';
import { grouped } from '@/lib/base/wording';
import type { View } from '@/lib/client/links';
import { type Condition, describeFilter, whereOf } from '@/lib/core/questions/filter';
import type { Asked } from '@/lib/service/questions/asked';
import { Select } from '../ui/select';
import { FilterDialog, type Place } from './filter-dialog';
import { hereWith } from './use-view';
import { ValueName } from './value-name';

const MOST_NAMED = 3;

function Chip({
  condition,
  onOpen,
  onRemove,
}: {
  condition: Condition;
  onOpen(): void;
  onRemove(): void;
}): ReactNode {
  const { attribute, values } = condition;
  return (
    <li className="chip">
      <button type="button" className="clip" title={describeFilter([condition])} onClick={onOpen}>
        <bdi>{attribute.name}</bdi> is{' '}
        {values.slice(0, MOST_NAMED).map((value, at) => (
          <Fragment key={value}>
            {at > 0 && ' or '}
            <strong>
              <ValueName part={{ value }} />
            </strong>
          </Fragment>
        ))}
        {values.length > MOST_NAMED && ` or ${grouped(values.length - MOST_NAMED)} more`}
      </button>
      <button type="button" aria-label={`Remove the filter on ${attribute.name}`} onClick={onRemove}>
        ×
      </button>
    </li>
  );
}

type Props = Place & {
  asked: Asked;
  breaksDown?: boolean;
  /** Another page that follows the same filter. */
  onward?: { href: string; label: string };
};

/** Shows and changes the view in the address. A store without attributes has nothing to offer. */
export function FilterBar({
  asked: { filter, by, attributes },
  breaksDown,
  onward,
  ...place
}: Props): ReactNode {
  const router = useRouter();
  const [isPending, startTransition] = useTransition();
  const [opened, setOpened] = useState<string>();
  const opener = useRef<HTMLButtonElement>(null);
  if (attributes.length === 0) return null;
  const show = (view: View): void =>
    startTransition(() => router.push(hereWith({ where: whereOf(filter), by, ...view }), { scroll: false }));
  const remove = (kept: readonly Condition[]): void => {
    // The button that was pressed is about to go.
    opener.current?.focus();
    show({ where: whereOf(kept) });
  };
  return (
    <section className="filter-bar" aria-label="Filter" aria-busy={isPending}>
      <button type="button" ref={opener} className="small" onClick={() => setOpened(attributes[0])}>
        Filter…
      </button>
      {filter.length > 0 && (
        <ul aria-label="Conditions">
          {filter.map((condition) => (
            <Chip
              key={condition.attribute.slot}
              condition={condition}
              onOpen={() => setOpened(condition.attribute.name)}
              onRemove={() => remove(filter.filter((other) => other !== condition))}
            />
          ))}
        </ul>
      )}
      {filter.length > 1 && (
        <button type="button" className="small quiet" onClick={() => remove([])}>
          Clear all
        </button>
      )}
      {breaksDown && (
        <Select
          label="Break down by"
          value={by ?? ''}
          options={[
            ['', 'nothing'],
            ...[...new Set([...attributes, by ?? attributes[0]])].map((name) => [name, name] as const),
          ]}
          onChange={(name) => show({ by: name || undefined })}
        />
      )}
      <span className="muted grow" role="status">
        {isPending && 'Adding up…'}
      </span>
      {onward && filter.length > 0 && (
        <Link href={onward.href} prefetch={false}>
          {onward.label}
        </Link>
      )}
      {opened !== undefined && (
        <FilterDialog
          {...place}
          attributes={attributes}
          first={opened}
          filter={filter}
          onClose={() => setOpened(undefined)}
          onApply={(where) => {
            setOpened(undefined);
            show({ where });
          }}
        />
      )}
    </section>
  );
}
