import { type ReactNode, useState } from 'react';
import { withUnit } from '@/lib/client/column-uses';
import { splitNumber } from '@/lib/core/rows/numbers/parse-number';
import { productName } from '@/lib/detect/spell-settings';
import { Dialog } from '../../ui/dialog';
import { TextField } from '../../ui/inputs';
import { Select } from '../../ui/select';
import { useEditing } from '../preview-context';

/** The user's own, or else those that the store or a profile brought. */
function useProducts(): string[] {
  const { draft, reading } = useEditing();
  return draft.settings.multiply ?? reading.pinned.multiply ?? [];
}

function MultiplyDialog({ onClose }: { onClose(): void }): ReactNode {
  const {
    reading: { columns },
    set,
  } = useEditing();
  const products = useProducts();
  const isMeasure = (at: number): number => Number(columns[at].measure !== undefined);
  const numbers = [...columns.keys()]
    .filter((at) => isMeasure(at) || columns[at].examples.some(splitNumber))
    .sort((a, b) => isMeasure(b) - isMeasure(a));
  const [factors, setFactors] = useState(numbers.slice(0, 2).sort((a, b) => a - b));
  const [typed, setTyped] = useState<string>();
  const name = typed ?? productName(factors.map((at) => columns[at].label));
  const add = (): void => {
    const product = `${productName([name])}=${factors.map((at) => at + 1).join('*')}`;
    set({ multiply: [...products, product] });
    onClose();
  };
  if (factors.length < 2)
    return (
      <Dialog title="Multiply two columns" onClose={onClose}>
        <p>The file has fewer than two columns of numbers.</p>
      </Dialog>
    );
  return (
    <Dialog
      title="Multiply two columns"
      onClose={onClose}
      submit={{ label: 'Add the measure', disabled: name.trim() === '', run: add }}
    >
      <div className="row">
        {['Multiply', 'by'].map((label, place) => (
          <Select
            key={label}
            label={label}
            value={String(factors[place])}
            options={numbers.map((at) => [String(at), columns[at].label])}
            onChange={(at) => setFactors(factors.with(place, Number(at)))}
          />
        ))}
      </div>
      <TextField label="Name of the new measure" value={name} onChange={setTyped} />
    </Dialog>
  );
}

export function MultiplyButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="small" onClick={() => setOpen(true)}>
        Multiply two columns…
      </button>
      {isOpen && <MultiplyDialog onClose={() => setOpen(false)} />}
    </>
  );
}

/** The measures that are products of two columns. */
export function Products(): ReactNode {
  const {
    draft: { settings },
    set,
  } = useEditing();
  const multiply = useProducts();
  return multiply.map((product, at) => {
    const [name] = product.split('=');
    return (
      <div key={product} className="toolbar">
        <span>
          The measure <bdi>{name}</bdi> is a product of two columns.
        </span>
        <button
          type="button"
          className="small"
          onClick={() => set({ multiply: multiply.toSpliced(at, 1), ...withUnit(settings, name) })}
        >
          Drop it
        </button>
      </div>
    );
  });
}
