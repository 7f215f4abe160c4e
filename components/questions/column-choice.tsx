import { type ReactNode, useEffect, useState } from 'react';
import type { Defined } from '@/lib/core/model/records';
import { Dialog } from '../ui/dialog';
import { Switch } from '../ui/inputs';

/** A measure or an attribute. No two of them share a name. */
export type ListColumn = { of: Defined; name: string };

const STORAGE_KEY = 'tallytree:columns';
/** Until the user chooses, the list has every measure and this many attributes. */
const FIRST_ATTRIBUTES = 3;

/** By name, whether the user turned a column on or off. */
type Choices = ReadonlyMap<string, boolean>;

// A browser may refuse its storage. The choice then lasts as long as the page.
function recall(): Choices {
  try {
    return new Map(JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]'));
  } catch {
    return new Map();
  }
}

function remember(choices: Choices): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify([...choices]));
  } catch {}
}

export type ColumnChoice = {
  all: ListColumn[];
  shown: ListColumn[];
  choose(name: string, on: boolean): void;
};

/** The columns of every list of objects, as this browser's user last chose them. */
export function useColumnChoice(all: ListColumn[]): ColumnChoice {
  const [choices, setChoices] = useState<Choices>(new Map());
  useEffect(() => setChoices(recall()), []);
  const usual = all.filter(({ of }) => of === 'measures').length + FIRST_ATTRIBUTES;
  return {
    all,
    shown: all.filter(({ name }, at) => choices.get(name) ?? at < usual),
    choose(name, on) {
      const next = new Map(choices).set(name, on);
      setChoices(next);
      remember(next);
    },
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
