import * as z from 'zod';
import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { MIN_PASSWORD_LENGTH, ROLES } from '../../base/roles';
import { quoted } from '../../base/wording';
import {
  deleteUser,
  insertUser,
  listUsers,
  setPassword,
  type UserRow,
  updateUser,
} from '../../store/settings/accounts';
import { allow, type Caller, read, write } from '../access';
import { text, validate } from '../validate';

export const email = z.string().trim().toLowerCase().pipe(z.email('expected an email address').max(254));
// better-auth takes none longer at sign-in.
const password = z.string().min(MIN_PASSWORD_LENGTH, `at least ${MIN_PASSWORD_LENGTH} characters`).max(128);

const changeSchema = z.discriminatedUnion('action', [
  z.object({
    action: z.literal('add'),
    email,
    name: text.trim().max(200).optional(),
    role: z.enum(ROLES).optional(),
    password: password.optional(),
  }),
  z.object({ action: z.literal('role'), email, role: z.enum(ROLES) }),
  z.object({ action: z.literal('password'), email, password }),
  z.object({ action: z.literal('remove'), email }),
]);
export type UserChange = z.input<typeof changeSchema>;

export function users(caller: Caller): Promise<UserRow[]> {
  return read(caller, 'admin', listUsers);
}

/** The first user is an admin unless told otherwise, and the last admin stays one. Returns the user as changed. */
export async function changeUser(caller: Caller, request: unknown): Promise<UserRow> {
  allow(caller.actor, 'admin');
  const change = validate(changeSchema, request, 'user');
  // Hashed before the write lock is taken, since hashing is slow on purpose.
  const given = 'password' in change ? change.password : undefined;
  const hash = given ? await (await import('better-auth/crypto')).hashPassword(given) : '';
  return write(caller, 'admin', async (tx) => {
    const all = await listUsers(tx);
    const user = all.find((one) => one.email === change.email);
    if (change.action === 'add') {
      if (user) throw new Refusal('taken', `There is a user ${quoted(change.email)} already.`);
      const role = change.role ?? (all.length === 0 ? 'admin' : 'viewer');
      const added = { email: change.email, name: change.name || change.email, role, addedRole: role };
      const id = await insertUser(tx, added);
      if (hash) await setPassword(tx, id, hash);
      return { ...added, id };
    }
    if (!user) throw notStored('user', change.email);
    const role = change.action === 'role' ? change.role : user.role;
    const lastAdmin = user.role === 'admin' && all.filter((one) => one.role === 'admin').length === 1;
    if (lastAdmin && (change.action === 'remove' || role !== 'admin')) {
      throw new Refusal('lastAdmin', `${quoted(user.email)} is the only admin. Make another one first.`);
    }
    if (change.action === 'role') {
      // Someone who came by their groups must still go with them, so a new role does not count as adding them.
      const roles = { role, addedRole: user.addedRole && role };
      await updateUser(tx, user.id, roles);
      return { ...user, ...roles };
    }
    if (change.action === 'remove') await deleteUser(tx, user.id);
    else await setPassword(tx, user.id, hash);
    return user;
  });
}
