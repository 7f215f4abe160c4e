'use client';

import type { ReactNode } from 'react';
import type { IdMatching } from '@/lib/base/ids';
import type { Overview } from '@/lib/service/browse/tree';
import { EditButton } from '../edit/edit-button';
import { EditDialog } from '../edit/edit-dialog';
import { RenameDialog } from '../edit/edit-forms';
import { useActions } from '../ui/actions';
import { Alert } from '../ui/alert';
import { useAction } from '../ui/hooks';
import { useActor, useMay } from '../ui/providers';
import { Users } from './users';

const MATCHINGS = [
  { value: 'ignoreCase', label: 'Ignore letter case', means: 'a1 and A1 are one id.' },
  { value: 'exact', label: 'Match exactly', means: 'a1 and A1 are two ids.' },
];

function IdMatchingSetting({ idMatching }: { idMatching: IdMatching }): ReactNode {
  const save = useAction(useActions().setIdMatching);
  const mayChange = useMay('admin');
  const shown = save.isPending || save.isSuccess ? save.variables : idMatching;
  return (
    <section className="card" aria-labelledby="matching">
      <div className="card-head">
        <h2 id="matching" className="grow">
          How ids match
        </h2>
        <span role="status" className="muted">
          {save.isPending ? 'Saving…' : save.isSuccess && 'Saved'}
        </span>
      </div>
      <fieldset className="padded stack tight bare" aria-labelledby="matching" disabled={!mayChange}>
        {MATCHINGS.map(({ value, label, means }) => (
          <label key={value} className="check">
            <input
              type="radio"
              name="idMatching"
              checked={shown === value}
              onChange={() => save.mutate(value)}
            />
            <span>
              {label} <span className="muted">{means}</span>
            </span>
          </label>
        ))}
        <p className="muted">
          Either way, spaces around an id are ignored and leading zeros count.
          {!mayChange && ' Only an admin can change this.'}
        </p>
        {save.error && <Alert>{save.error.message}</Alert>}
      </fieldset>
    </section>
  );
}

function Measures({ measures }: { measures: string[] }): ReactNode {
  return (
    <section className="card" aria-labelledby="measures">
      <div className="card-head">
        <h2 id="measures">Measures</h2>
      </div>
      {measures.length === 0 && (
        <p className="nothing">There are none yet. Each number column of an objects file becomes one.</p>
      )}
      <ul className="divided">
        {measures.map((measure) => (
          <li key={measure} className="row">
            <bdi className="grow">{measure}</bdi>
            <EditButton label="Rename…" about={measure}>
              {(onClose) => (
                <RenameDialog
                  title={`Rename ${measure}`}
                  name={measure}
                  editFor={(name) => ({ action: 'renameMeasure', measure, name })}
                  onClose={onClose}
                />
              )}
            </EditButton>
            <EditButton label="Remove…" about={measure}>
              {(onClose) => (
                <EditDialog
                  title={`Remove ${measure} and its values`}
                  edit={{ action: 'removeMeasure', measure }}
                  onClose={onClose}
                />
              )}
            </EditButton>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function SettingsPage({ overview }: { overview: Overview }): ReactNode {
  const actor = useActor();
  return (
    <div className="medium stack">
      <h1>Settings</h1>
      <IdMatchingSetting idMatching={overview.idMatching} />
      <Measures measures={overview.measures} />
      {actor?.id && actor.role === 'admin' && <Users />}
    </div>
  );
}
