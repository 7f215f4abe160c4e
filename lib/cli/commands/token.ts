import { type Command, Option } from 'commander';
import { ROLES } from '../../base/roles';
import { createToken, revokeToken, tokens } from '../../service/accounts/tokens';
import { addCommand } from '../options';
import { printLines, printTable, warn } from '../terminal';
import { withCaller } from '../with-caller';

export function addToken(program: Command): void {
  const token = addCommand(
    program,
    'token',
    "manage the HTTP API's tokens",
    'tallytree token add payroll --role importer',
  );
  addCommand(
    token,
    'add <name>',
    'make a token and print it, once',
    'tallytree token add payroll --role importer',
  )
    .addOption(new Option('--role <role>', 'what it may do').choices(ROLES).default('viewer'))
    .action(async (name: string, { role }: { role: string }) => {
      await printLines([await withCaller((caller) => createToken(caller, { name, role }))]);
      warn('notice', `Keep this ${role} token now. Only its hash is stored.`);
    });
  addCommand(token, 'list', 'list the tokens', 'tallytree token list').action(async () =>
    printTable((await withCaller(tokens)).map(({ name, role, createdAt }) => [name, role, createdAt])),
  );
  addCommand(token, 'revoke <name>', 'revoke a token at once', 'tallytree token revoke payroll').action(
    async (name: string) => {
      await withCaller((caller) => revokeToken(caller, name));
      await printLines([`Revoked ${name}.`]);
    },
  );
}
