import { isRefusal } from '../base/refusal';
import type { Failure, Result } from '../base/result';
import { log } from './log';

const LOST = /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|08|57P0|25P03|53300)/;

/** A sentence for the troubles of the machine that an operator can put right. */
function troubleOf(code: string, message: string): Failure | undefined {
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT|53100)/.test(code)) {
    return {
      code: 'diskFull',
      message: 'The disk is full, so nothing was written. Free some space and try again.',
    };
  }
  if (code.startsWith('SQLITE_IOERR')) {
    return {
      code: 'diskFull',
      message: `The disk is full or failing (${message}), so nothing was written. Free some space and try again.`,
    };
  }
  if (/^(SQLITE_BUSY|55P03)/.test(code)) {
    return {
      code: 'unavailable',
      message: 'Another process has kept the store locked for minutes. Nothing was written. Try again.',
    };
  }
  if (
    LOST.test(code) ||
    /connection (terminated|error)|not queryable|timeout exceeded|discarded/i.test(message)
  ) {
    const cause = message || code;
    return {
      code: 'unavailable',
      message: `The connection to the database failed (${cause}). Try again: an import is never written twice or in part.`,
    };
  }
  if (/^(SQLITE_CANTOPEN|SQLITE_READONLY|SQLITE_NOTADB|SQLITE_CORRUPT|28|3D000|42501)/.test(code)) {
    return {
      code: 'unavailable',
      message: `The store can't be used: ${message}. Check TALLYTREE_DATA_DIR or DATABASE_URL, and who may write there.`,
    };
  }
  return undefined;
}

/** What to tell the user of any error. Only what is not their doing is logged. */
export function failureOf(error: unknown): Failure {
  if (isRefusal(error)) return { code: error.code, message: error.message };
  const { code = '', message = String(error), stack = '' } = error as Partial<NodeJS.ErrnoException>;
  // The frames alone: a database's message can quote a row.
  log('error', {
    code,
    at: stack
      .split('\n')
      .filter((line) => /^\s+at /.test(line))
      .map((line) => line.trim()),
  });
  return (
    troubleOf(String(code), message) ?? {
      code: 'failed',
      message: `Tallytree failed, and nothing was changed: ${message}`,
    }
  );
}

export async function attempt<T>(work: () => Promise<T>): Promise<Result<T>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    return { ok: false, failure: failureOf(error) };
  }
}
