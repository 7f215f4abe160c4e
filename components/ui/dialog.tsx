import { type FormEvent, type ReactNode, useId, useLayoutEffect, useRef } from 'react';

type Props = {
  title: string;
  onClose(): void;
  /** The main button, which Enter in a field presses too. One that `isDangerous` does not get the focus. */
  submit?: { label: string; disabled?: boolean; isDangerous?: boolean; run(form: FormData): void };
  /** A button between the main one and the one that closes. */
  other?: { label: string; disabled?: boolean; run(): void };
  closeLabel?: string;
  children: ReactNode;
};

/** The browser's own modal, which traps the focus, closes on Escape and gives the focus back. */
export function Dialog({ title, onClose, submit, other, closeLabel, children }: Props): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const closer = useRef<HTMLButtonElement>(null);
  const isDangerous = submit?.isDangerous;
  const id = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    if (isDangerous) closer.current?.focus();
    return () => dialog?.close();
  }, [isDangerous]);
  const send = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    if (submit && !submit.disabled) submit.run(new FormData(event.currentTarget));
  };
  return (
    <dialog ref={ref} aria-labelledby={id} onClose={(event) => event.currentTarget.open || onClose()}>
      <form className="stack" onSubmit={send}>
        <h2 id={id}>{title}</h2>
        {children}
        <div className="actions">
          {submit && (
            <button type="submit" className="primary" disabled={submit.disabled}>
              {submit.label}
            </button>
          )}
          {other && (
            <button type="button" disabled={other.disabled} onClick={other.run}>
              {other.label}
            </button>
          )}
          <button type="button" ref={closer} onClick={onClose}>
            {closeLabel ?? (submit ? 'Cancel' : 'Close')}
          </button>
        </div>
      </form>
    </dialog>
  );
}
