import { type ReactNode, useState } from 'react';
import { useMay } from '../shell/providers';

type Props = { label: string; about?: string; disabled?: boolean; children(onClose: () => void): ReactNode };

/** A button that opens a dialog, for those who may import. */
export function EditButton({ label, about, disabled, children }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useMay('importer')) return null;
  return (
    <>
      <button
        type="button"
        className="small"
        aria-label={about && `${label} ${about}`}
        disabled={disabled}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {open && children(() => setOpen(false))}
    </>
  );
}
