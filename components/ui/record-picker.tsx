import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { MAX_SEARCH_LENGTH } from '@/lib/base/limits';
import type { SearchResults } from '@/lib/service/browse/search';
import { takeFocus, useAsk, useSettled } from './hooks';
import { Loaded } from './loaded';
import { Named } from './named';

export type Picked = { id: string; name: string };

type Props = { entity: 'object' | 'category'; onPick(record: Picked): void };

function matchesIn(
  { categories, objects }: SearchResults,
  entity: Props['entity'],
): (Picked & { place: string })[] {
  if (entity === 'category')
    return categories.map(({ id, name, path }) => ({ id, name, place: path.slice(-3).join(' › ') }));
  return objects.map(({ id, name, category }) => ({
    id,
    name,
    place: category ? category.name || category.id : 'unassigned',
  }));
}

/** Finds a stored object or category by id or name. The arrows go through the matches, and Enter picks the only one. */
export function RecordPicker({ entity, onPick }: Props): ReactNode {
  const [typed, setTyped] = useState('');
  const query = useSettled(typed.trim());
  const found = useAsk('search', { query }, { keep: true });
  const picker = useRef<HTMLDivElement>(null);

  // A key that is pressed before the matches of the typed text have come waits for them.
  const [pressed, setPressed] = useState<string>();
  const current = query === typed.trim() && !found.isPlaceholderData ? found.data : undefined;
  useEffect(() => {
    if (!pressed || !current) return;
    setPressed(undefined);
    const matches = picker.current?.querySelectorAll<HTMLElement>('li button') ?? [];
    if (pressed === 'Enter' && matches.length === 1) matches[0].click();
    else matches[0]?.focus();
  }, [pressed, current]);
  const leaveField = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing || (event.key !== 'Enter' && event.key !== 'ArrowDown')) return;
    event.preventDefault();
    setPressed(event.key);
  };
  const step = (event: KeyboardEvent<HTMLElement>): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const stops = [...(picker.current?.querySelectorAll<HTMLElement>('input, li button') ?? [])];
    stops[stops.indexOf(event.currentTarget) + by]?.focus();
  };

  return (
    <div ref={picker} className="picker">
      <label className="field">
        Find the {entity} by name or id
        <input
          ref={takeFocus}
          type="search"
          value={typed}
          maxLength={MAX_SEARCH_LENGTH}
          onChange={(event) => {
            setTyped(event.target.value);
            setPressed(undefined);
          }}
          onKeyDown={leaveField}
        />
      </label>
      <Loaded query={found}>
        {(results) => {
          const matches = matchesIn(results, entity);
          if (matches.length === 0) {
            return (
              <p className="nothing" role="status">
                {query === '' ? 'Type the beginning of a name or an id.' : `No ${entity} matches.`}
              </p>
            );
          }
          return (
            <ul aria-label="Matches">
              {matches.map(({ id, name, place }) => (
                <li key={id}>
                  <button type="button" onClick={() => onPick({ id, name })} onKeyDown={step}>
                    <Named id={id} name={name} bare={entity === 'category'} />{' '}
                    <span className="muted">{place}</span>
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
