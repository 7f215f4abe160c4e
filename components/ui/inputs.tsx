import type { InputHTMLAttributes, ReactNode } from 'react';

type Props<T> = { label: string; value: T; onChange(value: T): void };

/** `hasLines` is for a text with line breaks, which a plain input would drop. */
export function TextField({
  label,
  value,
  onChange,
  hasLines,
}: Props<string> & { hasLines?: boolean }): ReactNode {
  const Input = hasLines ? 'textarea' : 'input';
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: `Input` is the control.
    <label className="field above">
      {label}
      <Input value={value} onChange={(event) => onChange(event.target.value)} />
    </label>
  );
}

/** Tells of its text only at Enter or when it is left, for a change that is too costly to make at each key. */
export function SettingField({
  label,
  value,
  onChange,
  ...input
}: Props<string> & Omit<InputHTMLAttributes<HTMLInputElement>, 'onChange'>): ReactNode {
  return (
    <label className="field">
      {label}
      <input
        key={value}
        size={8}
        {...input}
        defaultValue={value}
        onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
        onBlur={({ target }) => target.value !== value && onChange(target.value)}
      />
    </label>
  );
}

export function Switch({ label, value, onChange }: Props<boolean>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}
