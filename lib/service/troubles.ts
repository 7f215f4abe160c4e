import type { Failure } from '../base/result';
import { DEADLINES, isLockedOut } from '../store/deadlines';

/** For a failure that may have come just after the database took the commit. */
export const TRY_AGAIN = 'Try again: an import is never written twice or in part.';

const LOST = /^(ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOST|ENET|ERR_SSL_|08|57P0|25P03|53300)/;
const LOST_BY_WORDS = /connection (terminated|error)|not queryable|discarded|been destroyed/i;
const UNTRUSTED =
  /SELF_SIGNED_CERT|^UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|^CERT_(UNTRUSTED|SIGNATURE)|^INVALID_(CA|PURPOSE)/;
const UNCHECKED =
  'To encrypt without checking who answers, as psql does with sslmode=require, set sslmode=no-verify.';

function diskTrouble(code: string, message: string): string | undefined {
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT|53100)/.test(code))
    return 'The disk is full, so nothing was written. Free some space and try again.';
  if (code.startsWith('SQLITE_IOERR'))
    return `The disk is full or failing (${message}). Free some space. ${TRY_AGAIN}`;
  return undefined;
}

function timeTrouble(code: string, message: string): string | undefined {
  if (isLockedOut({ code }))
    return 'Another process has kept the store locked for minutes. Nothing was written. Try again.';
  if (code === 'DATABASE_SILENT')
    return `The database does not answer. Check that it runs and can be reached. ${TRY_AGAIN}`;
  if (code === 'STATEMENT_OVERDUE')
    return `The database did not finish a statement in ${DEADLINES.statementMs / 60_000} minutes. See in pg_stat_activity what holds it up. ${TRY_AGAIN}`;
  if (/timeout exceeded/.test(message))
    return `No connection to the database came free in time: it is overloaded or does not answer. ${TRY_AGAIN}`;
  if (code === '57014')
    return `The database cancelled a statement (${message}), so nothing was written. If its statement_timeout did, raise that for Tallytree's role: ALTER ROLE name SET statement_timeout = '15min'. Then restart Tallytree.`;
  if (code === '25P04')
    return `The database ended a transaction at its transaction_timeout. Raise that for Tallytree's role, and restart Tallytree. ${TRY_AGAIN}`;
  return undefined;
}

function tlsTrouble(code: string, message: string): string | undefined {
  if (UNTRUSTED.test(code))
    return `The database's certificate is not from an authority that Node trusts (${message}). Get the authority's certificate from whoever runs the database, and set sslmode=verify-full&sslrootcert=/path/to/ca.pem in DATABASE_URL. ${UNCHECKED}`;
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return `The database's certificate is for another host (${message}). Use the name on the certificate in DATABASE_URL, or check the authority alone with uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.pem.`;
  if (/^CERT_(HAS_EXPIRED|NOT_YET_VALID)/.test(code))
    return `The database's certificate is out of date (${message}). Have it renewed, or set this machine's clock right.`;
  if (/server does not support SSL/.test(message))
    return 'DATABASE_URL asks for TLS, and the database offers none. Turn it on there, or on a network that you trust set sslmode=disable.';
  if (/^(28|08P01)/.test(code) && /no encryption|SSL (off|required)/.test(message))
    return `The database refused a connection without TLS (${message}). Set sslmode=verify-full in DATABASE_URL.`;
  return undefined;
}

function accessTrouble(code: string, message: string): string | undefined {
  if (/statement pooling mode/.test(message))
    return 'PgBouncer refuses transactions in statement mode. Set its pool_mode to transaction or session.';
  if (LOST.test(code) || LOST_BY_WORDS.test(message))
    return `The connection to the database failed (${message || code}). ${TRY_AGAIN}`;
  if (/^(SQLITE_CANTOPEN|SQLITE_READONLY|SQLITE_NOTADB|SQLITE_CORRUPT|28|3D000|42501|25006)/.test(code))
    return `The store can't be used: ${message}. Check TALLYTREE_DATA_DIR or DATABASE_URL, and who may write there.`;
  return undefined;
}

/** A sentence for the troubles of the machine and the database that an operator can put right. */
export function troubleOf(code: string, message: string): Failure | undefined {
  const ofDisk = diskTrouble(code, message);
  if (ofDisk) return { code: 'diskFull', message: ofDisk };
  const other = timeTrouble(code, message) ?? tlsTrouble(code, message) ?? accessTrouble(code, message);
  return other ? { code: 'unavailable', message: other } : undefined;
}
