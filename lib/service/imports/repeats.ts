import { createHash } from 'node:crypto';
import { Refusal } from '../../base/refusal';
import type { Receipt } from '../../core/model/receipt';
import { findImport, type ImportRecord } from '../../store/history';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { couldHaveMade } from './file/could-have-made';
import type { FilePreview } from './file/import-file';
import type { ImportOptions } from './file/import-options';

// An idempotency key gives its import's receipt again, but only to the request that made that import.

/** `fileHash` is given where the server has the file itself. */
export type Attempt = Pick<Receipt, 'kind' | 'undoes'> & { key: string; digest: string; fileHash?: string };

/** Of a file and the parameters that it is read by. It is stored, so it must stay as it is. */
export function hashOfFile(file: Uint8Array, options: ImportOptions): string {
  const parameters = JSON.stringify(options, Object.keys(options).sort());
  return createHash('sha256').update(parameters).update(file).digest('hex');
}

function keyReused({ receipt }: ImportRecord): Refusal {
  return new Refusal(
    'keyReused',
    `This idempotency key belongs to import ${receipt.id}, which another request made. Nothing was written. Send a new key.`,
  );
}

/** The receipt of the commit that this one repeats. There is none for a new key. */
export async function earlierReceipt(tx: Tx, attempt: Attempt): Promise<Receipt | undefined> {
  const earlier = await findImport(tx, { key: attempt.key });
  if (!earlier) return undefined;
  const { receipt, digest, fileHash } = earlier;
  const isSameFile = !fileHash || fileHash === attempt.fileHash;
  const isSameKind = receipt.kind === attempt.kind && receipt.undoes === attempt.undoes;
  if (digest === attempt.digest && isSameFile && isSameKind) return receipt;
  throw keyReused(earlier);
}

/** The same for a file that was refused before its commit. It has no `previewed` if it could not be read. */
export function earlierReceiptOfFile(
  caller: Caller,
  { key, digest, fileHash }: { key: string; digest: string; fileHash: string },
  previewed?: FilePreview,
): Promise<Receipt | undefined> {
  return read(caller, 'importer', async (tx) => {
    const earlier = await findImport(tx, { key });
    if (!earlier) return undefined;
    const isRepeat =
      earlier.digest === digest &&
      (earlier.fileHash
        ? earlier.fileHash === fileHash
        : previewed && (await couldHaveMade(tx, previewed, earlier.receipt)));
    if (isRepeat) return earlier.receipt;
    throw keyReused(earlier);
  });
}
