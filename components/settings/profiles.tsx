import Link from 'next/link';
import type { ReactNode } from 'react';
import { counted, quoted } from '@/lib/base/wording';
import { importUrl } from '@/lib/client/links';
import type { ProfileEntry } from '@/lib/service/profiles/profiles';
import { EditButton } from '../edit/edit-button';
import { useActions } from '../shell/actions';
import { useMay } from '../shell/providers';
import { Alert } from '../ui/alert';
import { Dialog } from '../ui/dialog';
import { useAction, useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Moment } from '../ui/moment';

function RemoveDialog({ name, onClose }: { name: string; onClose(): void }): ReactNode {
  const change = useAction(useActions().changeProfile);
  const run = (): void => change.mutate({ action: 'remove', name }, { onSuccess: onClose });
  return (
    <Dialog
      title={`Remove the profile ${quoted(name)}`}
      onClose={onClose}
      submit={{ label: 'Remove', disabled: change.isPending, run }}
    >
      <p>
        Its remembered mends go with it, and scripts that name it will be refused. Its imports stay as they
        are.
      </p>
      {change.error && <Alert>{change.error.message}</Alert>}
    </Dialog>
  );
}

function Mends({ profile: { name, mends } }: { profile: ProfileEntry }): ReactNode {
  const change = useAction(useActions().changeProfile);
  const mayForget = useMay('importer');
  if (mends.length === 0) return null;
  return (
    <details>
      <summary>{counted(mends.length, 'remembered mend')}</summary>
      <ul>
        {mends.map(({ entity, from, to }) => (
          <li key={entity + from} className="row">
            <span className="grow">
              The {entity} <bdi>{quoted(from)}</bdi> is read as <bdi>{quoted(to)}</bdi>
            </span>
            {mayForget && (
              <button
                type="button"
                className="small quiet"
                aria-label={`Forget the mend of ${from}`}
                disabled={change.isPending}
                onClick={() => change.mutate({ action: 'forget', name, from, entity })}
              >
                Forget
              </button>
            )}
          </li>
        ))}
      </ul>
      {change.error && <Alert>{change.error.message}</Alert>}
    </details>
  );
}

function Entry({ profile }: { profile: ProfileEntry }): ReactNode {
  const { name, damaged, kind, columns, rules, savedAt, savedBy, lastImport } = profile;
  return (
    <li className="stack tight">
      <div className="row">
        <strong className="grow">
          <bdi>{name}</bdi>
        </strong>
        <EditButton label="Remove…" about={`the profile ${name}`}>
          {(onClose) => <RemoveDialog name={name} onClose={onClose} />}
        </EditButton>
      </div>
      <p className="muted">
        {damaged
          ? 'It is damaged, and is not used. Save it anew after an import, or remove it.'
          : `Reads ${kind} from ${counted(columns.length, 'column')}. ${rules}`}{' '}
        Saved <Moment at={savedAt} /> by <bdi>{savedBy}</bdi>.{' '}
        {lastImport && <Link href={importUrl(lastImport)}>Its last file is import {lastImport}.</Link>}
      </p>
      <Mends profile={profile} />
    </li>
  );
}

export function Profiles(): ReactNode {
  return (
    <section className="card" aria-labelledby="profiles">
      <div className="card-head">
        <h2 id="profiles">Profiles</h2>
      </div>
      <Loaded query={useAsk('profiles', {})}>
        {(profiles) =>
          profiles.length === 0 ? (
            <p className="nothing">
              There are none yet. After an import, its receipt saves how the file was read.
            </p>
          ) : (
            <ul className="divided">
              {profiles.map((profile) => (
                <Entry key={profile.name} profile={profile} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </section>
  );
}
