import { type ReactNode, useState } from 'react';
import { MIN_PASSWORD_LENGTH, ROLES, type Role } from '@/lib/base/roles';
import type { UserChange } from '@/lib/service/accounts/users';
import { useActions } from '../shell/actions';
import type { SignInWays } from '../sign-in/sign-in-form';
import { Alert } from '../ui/alert';
import { Dialog } from '../ui/dialog';
import { useAction, useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { Named } from '../ui/named';
import { Select } from '../ui/select';

type UserTask = { action: 'add' } | { action: 'password' | 'remove'; email: string };

const ROLE_OPTIONS = ROLES.map((role) => [role, role] as const);

function UserDialog({
  asked,
  ways,
  onClose,
}: {
  asked: UserTask;
  ways: SignInWays;
  onClose(): void;
}): ReactNode {
  const change = useAction(useActions().changeUser);
  const [role, setRole] = useState('viewer');
  const submit = (form: FormData): void => {
    const password = form.get('password') || undefined;
    change.mutate({ ...Object.fromEntries(form), password, role, ...asked } as UserChange, {
      onSuccess: onClose,
    });
  };
  const addsForProvider = asked.action === 'add' && ways.provider !== undefined;
  const verb = { add: 'Add the user', password: 'Set the password', remove: 'Remove the user' }[asked.action];
  return (
    <Dialog
      title={asked.action === 'add' ? 'Add a user' : `${verb}: ${asked.email}`}
      onClose={onClose}
      submit={{ label: verb, disabled: change.isPending, run: submit }}
    >
      {asked.action === 'add' && (
        <>
          <label className="field above">
            Email address
            <input name="email" type="email" required autoComplete="off" />
          </label>
          <label className="field above">
            Name
            <input name="name" autoComplete="off" />
          </label>
          <Select label="Role" value={role} options={ROLE_OPTIONS} onChange={setRole} />
        </>
      )}
      {asked.action === 'remove' && (
        <p>
          They are signed out at once. Their imports stay in the history.
          {ways.provider && ` While a group at ${ways.provider} gives them a role, they can sign in again.`}
        </p>
      )}
      {asked.action !== 'remove' && ways.passwords && (
        <label className="field above">
          Password, at least {MIN_PASSWORD_LENGTH} characters
          <input
            name="password"
            type="password"
            required={!addsForProvider}
            minLength={MIN_PASSWORD_LENGTH}
            autoComplete="new-password"
          />
        </label>
      )}
      {addsForProvider && (
        <p className="muted">
          They need no password to sign in with {ways.provider}, under this email address.
        </p>
      )}
      {change.error && <Alert>{change.error.message}</Alert>}
    </Dialog>
  );
}

export function Users({ ways }: { ways: SignInWays }): ReactNode {
  const users = useAsk('users', {});
  const change = useAction(useActions().changeUser);
  const [asked, setAsked] = useState<UserTask>();
  return (
    <section className="card" aria-labelledby="users">
      <div className="card-head">
        <h2 id="users">Users</h2>
        <span className="muted grow">
          Viewers look and export. Importers also change data. Admins also manage this page.
        </span>
        <button type="button" className="small" onClick={() => setAsked({ action: 'add' })}>
          Add a user…
        </button>
      </div>
      {ways.provider && (
        <Alert tone="info">
          Groups at {ways.provider} set a user's role at each sign-in, over what is chosen here. Users who
          were added here get in without a group too.
        </Alert>
      )}
      {change.error && <Alert>{change.error.message}</Alert>}
      <Loaded query={users}>
        {(list) => (
          <ul className="divided">
            {list.map(({ email, name, role, addedRole }) => (
              <li key={email} className="row">
                <span className="grow">
                  <Named id={email} name={name} />{' '}
                  {addedRole !== role && (
                    <span className="badge">
                      {addedRole ? `by groups; added as ${addedRole}` : 'by groups'}
                    </span>
                  )}
                </span>
                <Select
                  label={`Role of ${email}`}
                  hideLabel
                  value={role}
                  options={ROLE_OPTIONS}
                  onChange={(to) => change.mutate({ action: 'role', email, role: to as Role })}
                />
                {ways.passwords && (
                  <button
                    type="button"
                    className="small"
                    aria-label={`Password… of ${email}`}
                    onClick={() => setAsked({ action: 'password', email })}
                  >
                    Password…
                  </button>
                )}
                <button
                  type="button"
                  className="small"
                  aria-label={`Remove… ${email}`}
                  onClick={() => setAsked({ action: 'remove', email })}
                >
                  Remove…
                </button>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {asked && <UserDialog asked={asked} ways={ways} onClose={() => setAsked(undefined)} />}
    </section>
  );
}
