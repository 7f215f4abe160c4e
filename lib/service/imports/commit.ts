import { Refusal } from '../../base/refusal';
import { countActions, totalChanges } from '../../core/changes/change-set';
import type { Receipt } from '../../core/model/receipt';
import { noRows } from '../../core/review/review';
import { latestImportId, recordImport } from '../../store/history';
import { writeChanges } from '../../store/write/write-changes';
import { allow, type Caller, write } from '../access';
import { log } from '../log';
import { rememberMends, saveIn } from '../profiles/profiles';
import { validate } from '../validate';
import { commitSchema } from './batch-schema';
import { Proposal } from './proposal';
import { earlierReceipt } from './repeats';

export function stale(): Refusal {
  return new Refusal(
    'stale',
    'The stored data changed after the preview, so this would no longer do what it showed. Nothing was written.',
  );
}

/** Writes only what the digest says was previewed, and what the batch would still do: all of it, once. */
export async function commit(caller: Caller, request: unknown, fileHash?: string): Promise<Receipt> {
  allow(caller.actor, 'importer');
  const { batch, digest, key, file, saveProfile } = validate(commitSchema, request, 'batch');
  const proposal = Proposal.of(batch);
  const { kind, undoes } = proposal;
  const receipt = await write(caller, 'importer', async (tx, actor) => {
    // Before planning: after a commit that went through, the same batch plans to nothing.
    const earlier = await earlierReceipt(tx, { key, digest, fileHash, kind, undoes });
    if (earlier) return earlier;
    const planned = await proposal.planIn(tx);
    const counts = countActions(planned.plan.changes);
    if (planned.digest !== digest) throw stale();
    if (totalChanges(counts) === 0) throw new Refusal('nothingToWrite', 'There is nothing to write.');

    const changes = await writeChanges(tx, planned.plan.changes, planned.catalog);
    const written: Receipt = {
      id: (await latestImportId(tx)) + 1,
      at: new Date().toISOString(),
      who: actor.name,
      kind,
      fileName: file?.name ?? '',
      profile: file?.profile ?? null,
      rows: file?.rows ?? noRows(),
      changes: counts,
      undoes,
    };
    await recordImport(
      tx,
      {
        receipt: written,
        key,
        digest,
        fileHash,
        definitions: planned.definitions,
        mends: file?.mends ?? [],
        source: file?.source,
        amends: file?.amends,
        facts: file?.facts,
        contentHash: file?.contentHash,
        reading: file?.reading,
      },
      changes,
    );
    if (file?.profile) await rememberMends(tx, file.profile, file.mends);
    if (saveProfile !== undefined)
      await saveIn(tx, actor, {
        name: saveProfile,
        reading: file?.reading,
        savedFrom: written.id,
        readBy: file?.profile,
      });
    return written;
  });
  log('commit', { import: receipt.id, kind: receipt.kind, changes: receipt.changes });
  return receipt;
}
