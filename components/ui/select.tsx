import { type ReactNode, useId } from 'react';

type Props = {
  label: string;
  hideLabel?: boolean;
  value: string;
  options: readonly (readonly [value: string, label: string])[];
  onChange(value: string): void;
};

export function Select({ label, hideLabel, value, options, onChange }: Props): ReactNode {
  const id = useId();
  return (
    <span className="field">
      <label htmlFor={id} className={hideLabel ? 'hidden' : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}

/** Chooses among the count of objects and the measures, by their place. */
export function FigureSelect(props: {
  label: string;
  figures: readonly { name: string }[];
  value: number;
  onChange(figure: number): void;
}): ReactNode {
  const { label, figures, value, onChange } = props;
  const options = figures.map(({ name }, at) => [String(at), name] as const);
  return (
    <Select
      label={label}
      value={String(value)}
      options={options}
      onChange={(figure) => onChange(Number(figure))}
    />
  );
}
