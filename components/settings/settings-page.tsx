'use client';

import type { ReactNode } from 'react';
import type { IdMatching } from '@/lib/base/ids';
import type { Defined } from '@/lib/core/model/records';
import type { Overview } from '@/lib/service/browse/tree';
import { EditButton } from '../edit/edit-button';
import { EditDialog } from '../edit/edit-dialog';
import { RenameDialog } from '../edit/edit-forms';
import { useActions } from '../shell/actions';
import { useActor, useMay } from '../shell/providers';
import type { SignInWays } from '../sign-in/sign-in-form';
import { Alert } from '../ui/alert';
import { useAction } from '../ui/hooks';
import { PictureHosts } from './picture-hosts';
import { Profiles } from './profiles';
import { Users } from './users';
import { Webhooks } from './webhooks';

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

const DEFINITIONS = {
  measures: { title: 'Measures', none: 'There are none yet. Each column of amounts in a sheet becomes one.' },
  attributes: { title: 'Attributes', none: "There are none yet. A sheet's other columns are kept as these." },
};

function Definitions({ of, overview }: { of: Defined; overview: Overview }): ReactNode {
  return (
    <section className="card" aria-labelledby={of}>
      <div className="card-head">
        <h2 id={of}>{DEFINITIONS[of].title}</h2>
      </div>
      {overview[of].length === 0 && <p className="nothing">{DEFINITIONS[of].none}</p>}
      <ul className="divided">
        {overview[of].map(({ name: current, unit, isPicture }) => (
          <li key={current} className="row">
            <span className="grow">
              <bdi>{current}</bdi> {unit && <span className="muted">in {unit}</span>}
              {isPicture && <span className="badge">picture</span>}
            </span>
            {of === 'attributes' && (
              <EditButton label={isPicture ? 'Show as text…' : 'Show as picture…'} about={current}>
                {(onClose) => (
                  <EditDialog
                    title={
                      isPicture
                        ? `Show no pictures for ${current}`
                        : `Show the addresses in ${current} as pictures`
                    }
                    edit={{ action: 'showAsPicture', attribute: current, isPicture: !isPicture }}
                    onClose={onClose}
                  />
                )}
              </EditButton>
            )}
            <EditButton label="Rename…" about={current}>
              {(onClose) => (
                <RenameDialog
                  title={`Rename ${current}`}
                  name={current}
                  editFor={(name) => ({ action: 'renameDefinition', of, current, name })}
                  onClose={onClose}
                />
              )}
            </EditButton>
            <EditButton label="Remove…" about={current}>
              {(onClose) => (
                <EditDialog
                  title={`Remove ${current} and its values`}
                  edit={{ action: 'removeDefinition', of, current }}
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

export function SettingsPage({ overview, ways }: { overview: Overview; ways?: SignInWays }): ReactNode {
  const actor = useActor();
  return (
    <div className="medium stack">
      <h1>Settings</h1>
      <IdMatchingSetting idMatching={overview.idMatching} />
      <Definitions of="measures" overview={overview} />
      <Definitions of="attributes" overview={overview} />
      <Profiles />
      <PictureHosts />
      {actor?.role === 'admin' && <Webhooks />}
      {ways && actor?.role === 'admin' && actor.id && <Users ways={ways} />}
    </div>
  );
}
