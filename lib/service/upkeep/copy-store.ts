import { Refusal } from '../../base/refusal';
import { listTokens, listUsers } from '../../store/accounts';
import { COPIED_TABLES, copyTables, fingerprint } from '../../store/copy';
import { latestImportId } from '../../store/history';
import { type Caller, read, write } from '../access';
import { type CheckResult, checkIn } from './check';

/** Copies a store with its history and accounts into an empty one. A copy that fails its check is not kept. */
export function copyStore(
  source: Caller,
  target: Caller,
): Promise<CheckResult & { imports: number; users: number }> {
  return read(source, 'admin', (from) =>
    write(target, 'admin', async (to) => {
      if ((await latestImportId(to)) + (await listUsers(to)).length + (await listTokens(to)).length > 0) {
        throw new Refusal(
          'notEmpty',
          'The PostgreSQL database holds Tallytree data already. Nothing was copied.',
        );
      }
      await copyTables(from, to);
      const result = await checkIn(to);
      for (const table of COPIED_TABLES) {
        const [original, copy] = [await fingerprint(from, table), await fingerprint(to, table)];
        if (original.rows !== copy.rows || original.hash !== copy.hash)
          result.faults.push(`The table ${table} differs.`);
      }
      if (result.faults.length > 0) {
        throw new Refusal(
          'badCopy',
          `The copy failed its check and was not kept. ${result.faults.slice(0, 5).join(' ')}`,
        );
      }
      return { ...result, imports: await latestImportId(to), users: (await listUsers(to)).length };
    }),
  );
}
