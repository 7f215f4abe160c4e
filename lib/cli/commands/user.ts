import { text } from 'node:stream/consumers';
import { Argument, type Command, Option } from 'commander';
import { Refusal } from '../../base/refusal';
import { ROLES, type Role } from '../../base/roles';
import { passwordsAreOn } from '../../http/sign-in/provider-config';
import { RESCUE_MINUTES, rescueAdmin } from '../../service/accounts/rescue';
import { changeUser, type UserChange, users } from '../../service/accounts/users';
import { addCommand } from '../options';
import { ask, canAsk, printLines, printTable, warn } from '../terminal';
import { withCaller } from '../with-caller';

/** Never an argument, which the shell's history and the list of processes would show. */
async function readPassword(): Promise<string> {
  if (!canAsk()) return (await text(process.stdin)).replace(/\r?\n$/, '');
  const password = await ask('Password: ', true);
  if (password !== (await ask('Once more: ', true)))
    throw new Refusal('mismatch', 'The two passwords differ.');
  return password;
}

async function change(request: UserChange, done: string): Promise<void> {
  const { email, role, addedRole } = await withCaller((caller) => changeUser(caller, request));
  await printLines([`${done} ${email} (${role}).`]);
  if (addedRole === null && request.action !== 'password')
    warn('notice', `${email} came by their groups, which decide again at their next single sign-on.`);
}

async function add(email: string, flags: { name?: string; role?: Role; password: boolean }): Promise<void> {
  const password = flags.password && passwordsAreOn() ? await readPassword() : undefined;
  await change({ action: 'add', email, ...flags, password }, 'Added');
  if (password === undefined) warn('notice', 'They have no password, and get in by single sign-on.');
}

async function setPassword(email: string): Promise<void> {
  const usable = passwordsAreOn();
  await change({ action: 'password', email, password: await readPassword() }, 'Set the password of');
  if (!usable)
    warn(
      'notice',
      'Passwords are off, so it signs nobody in. For a way in, use: tallytree user rescue EMAIL',
    );
}

/** It needs none of the server's settings, since a mistake in those may be why it is run. */
async function rescue(email: string): Promise<void> {
  const token = await withCaller((caller) => rescueAdmin(caller, email));
  const address = (process.env.TALLYTREE_URL ?? '').replace(/\/$/, '');
  // After the `#`, so that no proxy logs it.
  await printLines([`${address}/sign-in/rescue#${token}`]);
  warn('notice', `${email} is an admin. This link signs them in once, within ${RESCUE_MINUTES} minutes.`);
  if (!address) warn('notice', "TALLYTREE_URL is not set here, so put Tallytree's address before the link.");
}

export function addUser(program: Command): void {
  const user = addCommand(program, 'user', 'manage who can sign in', 'tallytree user add admin@example.com');
  addCommand(
    user,
    'add <email>',
    'add a user; the password is asked for, or read from the standard input',
    'tallytree user add ops@example.com --role importer',
  )
    .option('--name <name>', 'shown in the history')
    .addOption(new Option('--role <role>', '(default: admin for the first user, then viewer)').choices(ROLES))
    .option('--no-password', 'for single sign-on only; the default where TALLYTREE_PASSWORDS is off')
    .action(add);
  addCommand(user, 'list', 'list the users', 'tallytree user list').action(async () =>
    printTable((await withCaller(users)).map(({ email, role, name }) => [email, role, name])),
  );
  addCommand(user, 'role <email>', "change a user's role", 'tallytree user role ops@example.com viewer')
    .addArgument(new Argument('<role>').choices(ROLES))
    .action((email: string, role: Role) => change({ action: 'role', email, role }, 'Changed'));
  addCommand(
    user,
    'password <email>',
    'set a new password, and sign the user out',
    'tallytree user password ops@example.com',
  ).action(setPassword);
  addCommand(
    user,
    'rescue <email>',
    'make someone an admin, and print a link that signs them in once, without a password or the provider',
    'tallytree user rescue admin@example.com',
  ).action(rescue);
  addCommand(user, 'remove <email>', 'remove a user', 'tallytree user remove ops@example.com').action(
    (email: string) => change({ action: 'remove', email }, 'Removed'),
  );
}
