import { type ReactNode, useState } from 'react';
import { formatFigure } from '@/lib/base/figures';
import type { NamedChange } from '@/lib/core/changes/change-view';
import { Named } from './named';

const ACTIONS = { create: ['+', 'New'], update: ['~', 'Changed'], remove: ['−', 'Removed'] };

/** A sheet's object may have a hundred. */
const FIELDS_AT_FIRST = 6;

type ChangedField = NamedChange['fields'][number];

function Value({ field, side }: { field: ChangedField; side: 'before' | 'after' }): ReactNode {
  const value = field[side];
  if (field.measure) return value === '' ? <em>none</em> : formatFigure(value, field);
  if (field.attribute) return value === '' ? <em>none</em> : <bdi className="text">{value}</bdi>;
  if (value === '') return <em>{{ category: 'unassigned', parent: 'root' }[field.field] ?? 'none'}</em>;
  return <Named id={value} name={field[`${side}Name`]} />;
}

export function Arrow(): ReactNode {
  return (
    <>
      {' '}
      <span className="arrow" role="img" aria-label="becomes">
        →
      </span>{' '}
    </>
  );
}

/** Each changed field, old and new. */
export function ChangedFields({ change: { action, fields } }: { change: NamedChange }): ReactNode {
  // A new or removed record's name stands beside its id already.
  const shown = fields.filter(
    ({ field, measure, attribute }) => action === 'update' || measure || attribute || field !== 'name',
  );
  const [isWhole, setWhole] = useState(false);
  const hidden = isWhole ? 0 : Math.max(0, shown.length - FIELDS_AT_FIRST);
  return (
    <span className="fields">
      {shown.slice(0, shown.length - hidden).map((field) => (
        <span key={`${field.measure}${field.attribute}${field.field}`}>
          <span className="label">{field.field}</span>{' '}
          {action !== 'create' && (
            <span className="before">
              <Value field={field} side="before" />
            </span>
          )}
          {action === 'update' && <Arrow />}
          {action !== 'remove' && <Value field={field} side="after" />}
        </span>
      ))}
      {hidden > 0 && (
        <button type="button" className="link" onClick={() => setWhole(true)}>
          {hidden} more
        </button>
      )}
    </span>
  );
}

export function ChangeRow({
  change,
  line,
  href,
  picture,
  children,
}: {
  change: NamedChange;
  line?: number;
  href?: string;
  picture?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const [sign, word] = ACTIONS[change.action];
  return (
    <div className="change">
      <span
        className={`sign ${change.action}`}
        role="img"
        aria-label={`${word} ${change.entity}`}
        title={`${word} ${change.entity}`}
      >
        {sign}
      </span>
      <span>
        {(change.entity === 'measure' || change.entity === 'attribute') && (
          <span className="label">{change.entity} </span>
        )}
        {picture}
        <Named id={change.id} name={change.name} href={href} />
      </span>
      <ChangedFields change={change} />
      {line !== undefined && (
        <span className="lines">
          line {line} {children}
        </span>
      )}
    </div>
  );
}
