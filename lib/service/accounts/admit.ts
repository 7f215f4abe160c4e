import { Refusal } from '../../base/refusal';
import type { Role } from '../../base/roles';
import {
  deleteUser,
  insertUser,
  listLinks,
  listUsers,
  setLink,
  type UserRow,
  updateUser,
} from '../../store/settings/accounts';
import type { Store, Tx } from '../../store/store';

/** Someone whom the provider has signed in. */
export type Person = {
  issuer: string;
  subject: string;
  /** Only an address that the provider has verified. */
  email?: string;
  name?: string;
  /** The highest role that their groups give. */
  role?: Role;
};

/** With the issuer, since another provider may give the same subject to someone else. No issuer has a `#`. */
export function accountIdOf({ issuer, subject }: Pick<Person, 'issuer' | 'subject'>): string {
  return `${issuer}#${subject}`;
}

function whomToAsk(users: UserRow[], contact?: string): string {
  const admins = users.filter(({ role }) => role === 'admin').map(({ email }) => email);
  return contact ?? (admins.slice(0, 3).join(' or ') || 'whoever runs Tallytree');
}

/** Returns a refusal rather than throw it, which would take back the removal of a user who has lost their groups. */
async function settle(tx: Tx, person: Person, contact?: string): Promise<Refusal | undefined> {
  const [users, links] = [await listUsers(tx), await listLinks(tx)];
  const accountId = accountIdOf(person);
  const linkedId = links.find((link) => link.accountId === accountId)?.userId;
  const linked = users.find(({ id }) => id === linkedId);
  const owner = users.find(({ email }) => email === person.email);
  const user = linked ?? owner;
  const others = users.filter((one) => one !== user);

  // A linked user's new address is taken over, unless another user has it.
  const email = linked && owner ? linked.email : (person.email ?? linked?.email);
  if (!email) {
    return new Refusal(
      'unverifiedEmail',
      `Your account has no verified email address. Verify it where you signed in, or ask ${contact ?? 'whoever manages your account there'}.`,
    );
  }
  // An address can pass to a new colleague, who must not inherit the last one's role.
  const sameIssuer = accountIdOf({ issuer: person.issuer, subject: '' });
  if (!linked && links.some((link) => link.userId === user?.id && link.accountId.startsWith(sameIssuer))) {
    return new Refusal(
      'otherAccount',
      `The user ${email} is linked to another account with the same address. Ask ${whomToAsk(others, contact)} to remove that user, then sign in again.`,
    );
  }

  const role = person.role ?? user?.addedRole;
  if (!role) {
    if (user) await deleteUser(tx, user.id);
    return new Refusal(
      'stranger',
      `${email} is in no group that may use Tallytree, and no admin has added it. Ask ${whomToAsk(others, contact)} for access.`,
    );
  }
  const storedName = user?.name === user?.email ? undefined : user?.name;
  const fields = { email, name: person.name ?? storedName ?? email, role };
  if (user) await updateUser(tx, user.id, fields);
  if (!linked)
    await setLink(tx, user?.id ?? (await insertUser(tx, { ...fields, addedRole: null })), accountId);
  return undefined;
}

/**
 * Makes a person a linked user with the role of their groups, or refuses them. The groups count even for the
 * last admin: the company has the say, and `rescueAdmin` is the way back.
 */
export async function admit(store: Store, person: Person, contact?: string): Promise<void> {
  const refusal = await store.write((tx) => settle(tx, person, contact));
  if (refusal) throw refusal;
}
