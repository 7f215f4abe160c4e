import { type ReactNode, useState } from 'react';
import type { Defined } from '@/lib/core/model/records';
import { Dialog } from '../ui/dialog';
import { Switch } from '../ui/inputs';
import { useRemembered } from '../ui/use-remembered';

/** A measure or an attribute. No two of them share a name. */
export type ListColumn = { of: Defined; name: string };

/** Until the user chooses, the list has every measure and this many attributes. */
const FIRST_ATTRIBUTES = 3;

export type ColumnChoice = {
  all: ListColumn[];
  shown: ListColumn[];
  choose(name: string, on: boolean): void;
};

/** The columns of every list of objects, as this browser's user last chose them. */
export function useColumnChoice(all: ListColumn[]): ColumnChoice {
  const [chosen, remember] = useRemembered<[name: string, isOn: boolean][]>('columns', []);
  const choices = new Map(chosen);
  const usual = all.filter(({ of }) => of === 'measures').length + FIRST_ATTRIBUTES;
  return {
    all,
    shown: all.filter(({ name }, at) => choices.get(name) ?? at < usual),
    choose: (name, on) => remember([...new Map(chosen).set(name, on)]),
  };
}

export function ColumnsButton({ all, shown, choose }: ColumnChoice): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="small" onClick={() => setOpen(true)}>
        Columns…
      </button>
      {open && (
        <Dialog title="Columns of the list" onClose={() => setOpen(false)}>
          <ul className="choices">
            {all.map(({ name }) => (
              <li key={name}>
                <Switch
                  label={name}
                  value={shown.some((column) => column.name === name)}
                  onChange={(on) => choose(name, on)}
                />
              </li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
