import type { ReactNode } from 'react';
import { grouped } from '@/lib/base/wording';
import type { NamedChange } from '@/lib/core/changes/change-view';
import { Named } from './named';

const ACTIONS = { create: ['+', 'New'], update: ['~', 'Changed'], remove: ['−', 'Removed'] };

type ChangedField = NamedChange['fields'][number];

function Value({ field, side }: { field: ChangedField; side: 'before' | 'after' }): ReactNode {
  const value = field[side];
  if (field.measure) return value === '' ? <em>none</em> : grouped(value);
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
  const shown = fields.filter(({ field, measure }) => action === 'update' || measure || field !== 'name');
  return (
    <span className="fields">
      {shown.map((field) => (
        <span key={`${field.measure}${field.field}`}>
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
    </span>
  );
}

export function ChangeRow({
  change,
  line,
  href,
}: {
  change: NamedChange;
  line?: number;
  href?: string;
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
        {change.entity === 'measure' && <span className="label">measure </span>}
        <Named id={change.id} name={change.name} href={href} />
      </span>
      <ChangedFields change={change} />
      {line !== undefined && <span className="lines">line {line}</span>}
    </div>
  );
}
