import { type ReactNode, useId, useState } from 'react';
import type { Items, ListName, Window } from '@/lib/client/views';
import { useFlowActions } from '../import/flow';
import { useSettled } from '../ui/hooks';
import { Select } from '../ui/select';
import { type Source, VirtualList } from '../ui/virtual-list';
import { usePlan } from './preview-context';

type Props<L extends ListName> = {
  name: L;
  label: string;
  rowHeight: number;
  tools?: ReactNode;
  header?: ReactNode;
  children(item: Items[L]): ReactNode;
};

/** One of the worker's lists, with its search and filter. */
export function PlanList<L extends ListName>({
  name,
  label,
  rowHeight,
  tools,
  header,
  children,
}: Props<L>): ReactNode {
  const { planner } = useFlowActions();
  const { version, filters, firstChanges } = usePlan();
  const options = filters[name] ?? [];
  const [typed, setTyped] = useState('');
  const [chosen, setFilter] = useState('');
  const narrowing = {
    search: useSettled(typed),
    filter: options.some(({ value }) => value === chosen) ? chosen : '',
  };
  const narrowed = narrowing.search !== '' || narrowing.filter !== '';
  const source: Source<Items[L]> = {
    key: ['plan', useId(), version, narrowing],
    search: JSON.stringify(narrowing),
    first: name === 'changes' && !narrowed ? (firstChanges as Window<L>) : undefined,
    load: (offset, size) =>
      planner().window(version, name, narrowing, offset, size) as ReturnType<Source<Items[L]>['load']>,
  };
  return (
    <>
      <div className="toolbar">
        <input
          type="search"
          aria-label={`Search ${label.toLowerCase()}`}
          placeholder="Search"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
        {options.length > 1 && (
          <Select
            label={`Filter ${label.toLowerCase()}`}
            hideLabel
            value={narrowing.filter}
            options={[['', 'All'], ...options.map(({ value, label: text }) => [value, text] as const)]}
            onChange={setFilter}
          />
        )}
        <span className="grow" />
        {tools}
      </div>
      <VirtualList
        label={`List of ${label.toLowerCase()}`}
        source={source}
        rowHeight={rowHeight}
        header={header}
        empty={narrowed ? 'Nothing matches. Change the search or the filter.' : 'There are none.'}
      >
        {children}
      </VirtualList>
    </>
  );
}
