import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import { counted, listed } from '../../base/wording';
import { copyStore } from '../../service/upkeep/copy-store';
import { configuredFolder } from '../../store/open-store';
import { addCommand } from '../options';
import { during, printLines } from '../terminal';
import { existing, withCaller } from '../with-caller';

export function addCopyToPostgres(program: Command): void {
  addCommand(
    program,
    'copy-to-postgres',
    'copy the SQLite store into an empty PostgreSQL database, and check the copy',
    'DATABASE_URL=postgres://localhost/tallytree tallytree copy-to-postgres',
  )
    .argument('[url]', "the database's address (default: DATABASE_URL)")
    .action(async (given: string | undefined) => {
      const url = given ?? process.env.DATABASE_URL;
      if (!url) throw new Refusal('usage', "Give the database's address, or set DATABASE_URL.");
      const copying = withCaller(
        (source) => withCaller((target) => copyStore(source, target), { url }),
        existing({ folder: configuredFolder() }),
      );
      const { categories, objects, imports, users } = await during('Copying', copying);
      const all = [
        counted(categories, 'category'),
        counted(objects, 'object'),
        counted(imports, 'import'),
        counted(users, 'user'),
      ];
      await printLines([`Copied and checked ${listed(all)}. Set DATABASE_URL to use the copy.`]);
    });
}
