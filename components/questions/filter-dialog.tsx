import { type ReactNode, useState } from 'react';
import { MAX_SEARCH_LENGTH } from '@/lib/base/limits';
import { counted, grouped } from '@/lib/base/wording';
import { type Filter, whereOf } from '@/lib/core/questions/filter';
import { Alert } from '../ui/alert';
import { Dialog } from '../ui/dialog';
import { useAsk, useSettled } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Select } from '../ui/select';
import { ValueName } from './value-name';

/** In an address. A request carries that twice, and servers take some 8,000 characters a line. */
const LONGEST_FILTER = 6_000;

/** Where the values are counted: `category` is as for `treeUrl`. */
export type Place = { category: string | null; at?: number };

type ListProps = Place & {
  attribute: string;
  where: string[];
  chosen: readonly string[];
  onChoose(values: string[]): void;
};

function ValueList({ attribute, where, category, at, chosen, onChoose }: ListProps): ReactNode {
  const [typed, setTyped] = useState('');
  const search = useSettled(typed.trim());
  // A tick changes no count of its own attribute, so the list is asked for again only with another search.
  const [asked, setAsked] = useState({ search, where });
  if (asked.search !== search) setAsked({ search, where });
  const found = useAsk(
    'attributeValues',
    { attribute, category, at: at?.toString(), ...asked },
    { keep: true },
  );
  const toggle = (value: string, on: boolean): void =>
    onChoose([...chosen.filter((one) => one !== value), ...(on ? [value] : [])]);
  return (
    <div className="picker">
      <label className="field">
        Search its values
        <input
          type="search"
          maxLength={MAX_SEARCH_LENGTH}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
      </label>
      <Loaded query={found}>
        {({ values, more }) => (
          <>
            <ul className="values" aria-label="Values, with their counts of objects">
              {values.map(({ value, objects }) => (
                <li key={value}>
                  <label className="check">
                    <input
                      type="checkbox"
                      checked={chosen.includes(value)}
                      onChange={(event) => toggle(value, event.target.checked)}
                    />
                    <span className="clip grow" title={value}>
                      <ValueName part={{ value }} />
                    </span>{' '}
                    <span className="figure muted">{grouped(objects)}</span>
                  </label>
                </li>
              ))}
            </ul>
            <p className="muted" role="status">
              {more > 0 && `Search to find ${counted(more, 'rarer value')}.`}
              {values.length === 0 &&
                (search ? 'No value matches.' : 'No object here matches the other conditions.')}
            </p>
          </>
        )}
      </Loaded>
    </div>
  );
}

type Props = Place & {
  attributes: readonly string[];
  first: string;
  filter: Filter;
  onApply(where: string[]): void;
  onClose(): void;
};

/** Chooses values of any attributes. Nothing changes until they are applied, which is then one step of the history. */
export function FilterDialog({ attributes, first, filter, onApply, onClose, ...place }: Props): ReactNode {
  const [attribute, setAttribute] = useState(first);
  const [chosen, setChosen] = useState(new Map(filter.map((one) => [one.attribute.name, one.values])));
  const where = whereOf(Array.from(chosen, ([name, values]) => ({ attribute: { name }, values })));
  const isTooLong = String(new URLSearchParams(where.map((one) => ['where', one]))).length > LONGEST_FILTER;
  const options = [...new Set([...attributes, ...chosen.keys()])].map((name) => {
    const count = chosen.get(name)?.length;
    return [name, count ? `${name} (${grouped(count)} chosen)` : name] as const;
  });
  return (
    <Dialog
      title="Filter the objects"
      onClose={onClose}
      submit={{ label: 'Apply', disabled: isTooLong, run: () => onApply(where) }}
    >
      <Select label="Attribute" value={attribute} options={options} onChange={setAttribute} />
      <ValueList
        key={attribute}
        {...place}
        attribute={attribute}
        where={where}
        chosen={chosen.get(attribute) ?? []}
        onChoose={(values) => setChosen(new Map(chosen).set(attribute, values))}
      />
      {isTooLong && (
        <Alert>These values are too long for an address. Choose fewer, or filter at the command line.</Alert>
      )}
    </Dialog>
  );
}
