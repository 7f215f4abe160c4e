import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { groupsOf, withGroups } from '@/lib/client/column-uses';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';
import { FillDown } from './fill-down';

const WHOLE_TREES: Record<string, string> = { categoryPath: 'paths', manager: 'managers', code: 'codes' };

/** The columns that make the tree, from the top down, and the other trees that the sheet could give. */
export function GroupBy(): ReactNode {
  const { draft, reading, set } = useEditing();
  const { groups, whole } = groupsOf(reading);
  const others = reading.decisions.find(({ topic }) => topic === 'tree')?.choices ?? [];
  const row = useRef<HTMLDivElement>(null);
  const [moved, setMoved] = useState<string>();
  const order = groups.join(' ');
  // A level that moves is put elsewhere in the page, and so loses the focus.
  useEffect(() => {
    if (moved !== undefined && !row.current?.contains(document.activeElement))
      (
        row.current?.querySelector<HTMLElement>(`[data-level="${moved}"] button`) ??
        row.current?.querySelector('select')
      )?.focus();
  }, [order]);
  const regroup = (next: number[][], focused: number[] = []): void => {
    setMoved(focused.join());
    set(withGroups(reading, draft.settings, next));
  };
  const move = (at: number, by: number): void => {
    if (groups[at + by]) regroup(groups.with(at, groups[at + by]).with(at + by, groups[at]), groups[at]);
  };
  const onKeyDown = (event: KeyboardEvent, at: number): void => {
    if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') move(at, event.key === 'ArrowLeft' ? -1 : 1);
    if (event.key === 'Delete' || event.key === 'Backspace') regroup(groups.toSpliced(at, 1));
  };
  const free = [...reading.columns.keys()].filter(
    (column) => !groups.flat().includes(column) && reading.columns[column].examples.length > 0,
  );
  return (
    <div className="group-by">
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset's legend can't stand in the row. */}
      <div ref={row} role="group" aria-labelledby="group-by" className="row">
        <strong id="group-by">Group by</strong>
        <ol className="levels">
          {groups.map((level, at) => {
            const { label } = reading.columns[level[level.length - 1]];
            const button = (name: string, sign: string, act: () => void): ReactNode => (
              <button
                type="button"
                aria-label={name}
                title={name}
                onClick={act}
                onKeyDown={(event) => onKeyDown(event, at)}
              >
                {sign}
              </button>
            );
            return (
              <li key={level.join()} data-level={level.join()}>
                {at > 0 && button(`Move ${label} up a level`, '←', () => move(at, -1))}
                <bdi>{label}</bdi>
                {whole && <span className="muted">as {WHOLE_TREES[whole]}</span>}
                {at < groups.length - 1 && button(`Move ${label} down a level`, '→', () => move(at, 1))}
                {button(`Remove ${label} from the tree`, '×', () => regroup(groups.toSpliced(at, 1)))}
              </li>
            );
          })}
        </ol>
        <Select
          label="Add a level"
          hideLabel
          value=""
          options={[
            ['', whole ? 'Another column…' : 'Add a level…'],
            ...free.map((column) => [String(column), reading.columns[column].label] as const),
          ]}
          onChange={(column) => regroup([...(whole ? [] : groups), [Number(column)]])}
        />
      </div>
      {others.length > 0 && (
        <div className="row">
          <span className="muted">or by</span>
          {others.map(({ label, settings }) => (
            <button
              key={label}
              type="button"
              className="small"
              onClick={() => set({ ...withGroups(reading, draft.settings, []), ...settings })}
            >
              <bdi>{label}</bdi>
            </button>
          ))}
        </div>
      )}
      <FillDown />
    </div>
  );
}
