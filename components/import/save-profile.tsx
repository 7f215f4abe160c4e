import { type FormEvent, type ReactNode, useState } from 'react';
import { isRefusal } from '@/lib/base/refusal';
import { withoutExtension } from '@/lib/client/save-file';
import type { Receipt } from '@/lib/core/model/receipt';
import { useActions } from '../shell/actions';
import { Alert } from '../ui/alert';
import { takeFocus, useAction } from '../ui/hooks';

const MONTH =
  /(?<!\p{L})(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?!\p{L})/giu;

/** `payroll_2026-03.xlsx` as `payroll`. */
function nameFor(fileName: string): string {
  const words = withoutExtension(fileName)
    .replace(MONTH, '')
    .match(/\p{L}[\p{L}\p{M}]+/gu);
  return words?.join(' ').slice(0, 60) ?? 'Monthly file';
}

/** Saves how an import was read. One that a profile read updates that, unless it is given another name. */
export function SaveProfile({ receipt }: { receipt: Receipt }): ReactNode {
  const [name, setName] = useState(receipt.profile ?? nameFor(receipt.fileName));
  const save = useAction(useActions().changeProfile);
  const isTaken = isRefusal(save.error) && save.error.code === 'taken' && save.variables?.name === name;
  const isOwn = name === receipt.profile;
  const send = (event: FormEvent): void => {
    event.preventDefault();
    save.mutate({ action: 'save', name, import: receipt.id, replace: isOwn || isTaken });
  };
  if (save.isSuccess)
    return (
      <p role="status" ref={takeFocus} tabIndex={-1}>
        Saved as the profile{' '}
        <strong>
          <bdi>{name}</bdi>
        </strong>
        . The next file with these columns is read in the same way.
      </p>
    );
  return (
    <form className="stack tight save-profile" aria-label="Save a profile" onSubmit={send}>
      <p className="muted">
        {receipt.profile
          ? 'This file was read or guarded otherwise than its profile says. Keep that for the next one?'
          : 'Will this file come again? Save how it was read, for you and your team.'}
      </p>
      <div className="row">
        <label className="field">
          Profile name
          <input value={name} required maxLength={100} onChange={(event) => setName(event.target.value)} />
        </label>
        <button type="submit" disabled={save.isPending}>
          {isOwn ? 'Update profile' : isTaken ? 'Replace profile' : 'Save profile'}
        </button>
      </div>
      {save.error && save.variables?.name === name && <Alert>{save.error.message}</Alert>}
    </form>
  );
}
