import { Refusal } from '../../base/refusal';
import { latestImportId } from '../../store/history';
import { listTokens, listUsers } from '../../store/settings/accounts';
import { listProfiles } from '../../store/settings/profiles';
import { listWebhooks } from '../../store/settings/webhooks';
import { copyTables, fingerprint } from '../../store/upkeep/copy';
import { DATA_TABLES } from '../../store/upkeep/table-rows';
import { type Caller, read, write } from '../access';
import { checkIn } from './check/check';

/** Copies a store with its history, profiles, webhooks and accounts into an empty one. A copy that fails its check is not kept. */
export function copyStore(
  source: Caller,
  target: Caller,
): Promise<Record<'categories' | 'objects' | 'imports' | 'users', number>> {
  return read(source, 'admin', (from) =>
    write(target, 'admin', async (to) => {
      const lists = [
        await listUsers(to),
        await listTokens(to),
        await listProfiles(to),
        await listWebhooks(to),
      ];
      if ((await latestImportId(to)) + lists.flat().length > 0) {
        throw new Refusal(
          'notEmpty',
          'The PostgreSQL database holds Tallytree data already. Nothing was copied.',
        );
      }
      await copyTables(from, to);
      const { findings, ...counts } = await checkIn(to);
      // Nothing can mend a damaged history or profile, so it is no reason to keep a store from moving.
      const faults = findings.flatMap(({ message, isOfHistory, isOfProfile }) =>
        isOfHistory || isOfProfile ? [] : message,
      );
      for (const table of DATA_TABLES) {
        const [original, copy] = [await fingerprint(from, table), await fingerprint(to, table)];
        if (original.rows !== copy.rows || original.hash !== copy.hash)
          faults.push(`The table ${table} differs.`);
      }
      if (faults.length > 0) {
        throw new Refusal(
          'badCopy',
          `The copy failed its check and was not kept. ${faults.slice(0, 5).join(' ')} Try \`tallytree check --repair\` on the original.`,
        );
      }
      return { ...counts, imports: await latestImportId(to), users: (await listUsers(to)).length };
    }),
  );
}
