import type { ReactNode } from 'react';
import { listed, quoted } from '@/lib/base/wording';
import { withProfile } from '@/lib/client/change-settings';
import type { ProfileView } from '@/lib/client/views';
import { Select } from '../ui/select';
import { useEditing } from './preview-context';

function Told({ used, rules, tied, holdsBack }: ProfileView): ReactNode {
  if (used === undefined)
    return tied.length > 1
      ? `The profiles ${listed(tied.map(quoted))} fit these columns alike, so none is used. Choose one.`
      : 'No profile is used.';
  return (
    <>
      Read by the profile{' '}
      <strong>
        <bdi>{used}</bdi>
      </strong>
      . {rules}
      {holdsBack && ' The columns are not quite its own, so nothing is removed unless you say so.'}
    </>
  );
}

/** Says which profile reads the file, and lets another do it. */
export function ProfileBar({ profiles }: { profiles: ProfileView }): ReactNode {
  const { draft, change } = useEditing();
  return (
    <section className="card padded row" aria-label="Profile">
      <p className="grow" role="status">
        <Told {...profiles} />
      </p>
      <Select
        label="Profile"
        value={draft.profile?.name ?? ''}
        options={[['', 'None'], ...profiles.names.map((name) => [name, name] as const)]}
        onChange={(name) => change(withProfile(draft, name || undefined))}
      />
    </section>
  );
}
