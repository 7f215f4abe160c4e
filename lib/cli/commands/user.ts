import { text } from 'node:stream/consumers';
import { Argument, type Command, Option } from 'commander';
import { Refusal } from '../../base/refusal';
import { ROLES, type Role } from '../../base/roles';
import { changeUser, type UserChange, users } from '../../service/accounts/users';
import { addCommand } from '../options';
import { ask, canAsk, printLines, printTable } from '../terminal';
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
  const { email, role } = await withCaller((caller) => changeUser(caller, request));
  await printLines([`${done} ${email} (${role}).`]);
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
    .action(async (email: string, flags: { name?: string; role?: Role }) =>
      change({ action: 'add', email, ...flags, password: await readPassword() }, 'Added'),
    );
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
  ).action(async (email: string) =>
    change({ action: 'password', email, password: await readPassword() }, 'Set the password of'),
  );
  addCommand(user, 'remove <email>', 'remove a user', 'tallytree user remove ops@example.com').action(
    (email: string) => change({ action: 'remove', email }, 'Removed'),
  );
}
