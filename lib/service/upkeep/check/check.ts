import { listProfiles } from '../../../store/settings/profiles';
import type { Tx } from '../../../store/store';
import { fileFaults } from '../../../store/upkeep/file';
import { allRows, rowPages } from '../../../store/upkeep/table-rows';
import { setMeta } from '../../../store/write/meta';
import { type Caller, read, write } from '../../access';
import { damagedProfile, profileIn } from '../../profiles/profile-schema';
import { auditAttributes } from './attributes';
import type { Audited, Finding } from './audit';
import { auditHistory } from './history';
import { auditRecords } from './records';
import { auditTotals } from './totals';
import { auditWords } from './words';

type Checked = { categories: number; objects: number; findings: Finding[] };

/** `repairable` of the `faults` are in what can be derived anew. */
export type CheckResult = Omit<Checked, 'findings'> & {
  faults: string[];
  repairable: number;
  repaired: string[];
};

/** Derives anew all that is derived or stored twice, and compares it with what is kept. */
export async function checkIn(tx: Tx): Promise<Checked> {
  const findings: Finding[] = (await fileFaults(tx)).map((message) => ({ message }));
  const metas = await allRows(tx, 'meta');
  if (metas.length !== 1)
    return {
      categories: 0,
      objects: 0,
      findings: [...findings, { message: 'The table meta has not exactly one row.' }],
    };
  const categories = await allRows(tx, 'categories');
  const ids = new Map(categories.map(({ seq, id }) => [seq, id]));
  const audited: Audited = {
    tx,
    meta: metas[0],
    measures: await allRows(tx, 'measures'),
    attributes: await allRows(tx, 'attributes'),
    categories,
    idOf: (seq) => (seq === null ? '' : (ids.get(seq) ?? `#${seq}`)),
  };
  const audits = [
    auditRecords(audited),
    auditTotals(audited),
    auditAttributes(audited),
    auditWords(audited),
    await auditHistory(audited),
  ];
  let objects = 0;
  for await (const page of rowPages(tx, 'objects')) {
    for (const audit of audits) audit.take(page);
    objects += page.length;
  }
  for (const audit of audits) for (const finding of await audit.finish()) findings.push(finding);
  for (const row of await listProfiles(tx))
    if (!profileIn(row)) findings.push({ message: damagedProfile(row.name).message, isOfProfile: true });
  return { categories: categories.length, objects, findings };
}

function resultOf({ findings, ...counts }: Checked, repaired: Finding[] = []): CheckResult {
  return {
    ...counts,
    faults: findings.map(({ message }) => message),
    repairable: findings.filter((finding) => finding.repair).length,
    repaired: repaired.map(({ message }) => message),
  };
}

export function check(caller: Caller): Promise<CheckResult> {
  return read(caller, 'admin', async (tx) => resultOf(await checkIn(tx)));
}

/** Rebuilds what can be derived, in one transaction, and checks again. It never changes a record or a change. */
export function repair(caller: Caller): Promise<CheckResult> {
  return write(caller, 'admin', async (tx) => {
    const checked = await checkIn(tx);
    const repairable = checked.findings.filter((finding) => finding.repair);
    if (repairable.length === 0) return resultOf(checked);
    for (const finding of repairable) await finding.repair?.();
    await setMeta(tx, {});
    return resultOf(await checkIn(tx), repairable);
  });
}
