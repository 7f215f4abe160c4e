import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ask } from '@/lib/client/requests';
import { type Receipt, titleOf } from '@/lib/core/model/receipt';
import { useAsk } from '../ui/hooks';
import { Select } from '../ui/select';

/** Older imports are reached by their day, or from their own page. */
const MOST_LISTED = 200;

function labelOf(receipt: Receipt): string {
  const day = new Date(receipt.at).toLocaleDateString(undefined, { dateStyle: 'medium' });
  return `After import ${receipt.id} · ${day} · ${titleOf(receipt)}`;
}

type Props = {
  label: string;
  /** An import's number, or nothing for now. */
  value: number | undefined;
  offersNow?: boolean;
  onChange(value: number | undefined): void;
};

/** Chooses a time by an import, or by a day. The day ends in the reader's time zone, in which the pages tell all times. */
export function TimePicker({ label, value, offersNow, onChange }: Props): ReactNode {
  const imports = useAsk('latestReceipts', { size: MOST_LISTED }).data ?? [];
  const [day, setDay] = useState('');
  const find = useMutation({
    mutationFn: (chosen: string) => ask('timeAt', { at: new Date(`${chosen}T23:59:59.999`).toISOString() }),
  });
  const chooseDay = (chosen: string): void => {
    setDay(chosen);
    find.reset();
    // While a year is typed, each digit makes a whole date.
    if (/^[1-9]\d{3}-/.test(chosen)) find.mutate(chosen, { onSuccess: ({ id }) => onChange(id) });
  };
  const isUnlisted = value !== undefined && value > 0 && !imports.some(({ id }) => id === value);
  const options = [
    ...(offersNow ? [['', 'Now'] as const] : []),
    ...imports.map((receipt) => [String(receipt.id), labelOf(receipt)] as const),
    ...(isUnlisted ? [[String(value), `After import ${value}`] as const] : []),
    ['0', 'Before the first import'] as const,
  ];
  return (
    <fieldset className="bare time-picker" aria-label={label}>
      <Select
        label={label}
        value={String(value ?? '')}
        options={options}
        onChange={(chosen) => {
          chooseDay('');
          onChange(chosen === '' ? undefined : Number(chosen));
        }}
      />
      <label className="field">
        or the end of
        <input type="date" max="9999-12-31" value={day} onChange={(event) => chooseDay(event.target.value)} />
      </label>
      {find.error && (
        <span role="alert" className="refused">
          {find.error.message}
        </span>
      )}
    </fieldset>
  );
}
