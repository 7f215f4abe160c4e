import { type ReactNode, useState } from 'react';
import { useAsk, useSettled } from './hooks';
import { Loaded } from './loaded';
import { Named } from './named';

export type Picked = { id: string; name: string };

/** Finds a stored object or category by id or name. */
export function RecordPicker({
  entity,
  onPick,
}: {
  entity: 'object' | 'category';
  onPick(record: Picked): void;
}): ReactNode {
  const [typed, setTyped] = useState('');
  const query = useSettled(typed.trim());
  const found = useAsk('search', { query }, { keep: true });
  return (
    <div className="picker">
      <label className="field">
        Find the {entity} by name or id
        <input
          type="search"
          value={typed}
          maxLength={500}
          onChange={(event) => setTyped(event.target.value)}
        />
      </label>
      <Loaded query={found}>
        {({ categories, objects }) => {
          const records =
            entity === 'category'
              ? categories.map((category) => ({ ...category, place: category.path.slice(-3).join(' › ') }))
              : objects.map((object) => ({
                  ...object,
                  place: object.category ? object.category.name || object.category.id : 'unassigned',
                }));
          if (records.length === 0) {
            return (
              <p className="nothing" role="status">
                {query === '' ? 'Type the beginning of a name or an id.' : `No ${entity} matches.`}
              </p>
            );
          }
          return (
            <ul aria-label="Matches">
              {records.map(({ id, name, place }) => (
                <li key={id}>
                  <button type="button" onClick={() => onPick({ id, name })}>
                    <Named id={id} name={name} /> <span className="muted">{place}</span>
                  </button>
                </li>
              ))}
            </ul>
          );
        }}
      </Loaded>
    </div>
  );
}
