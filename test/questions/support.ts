import { exportRecords } from '@/lib/service/browse/export';
import { exportReport } from '@/lib/service/browse/report';
import { joined, newService } from '../support/stores';

export const reportOf = ({ caller }, request = {}) =>
  joined(exportReport(caller, { format: 'text', bom: false, ...request }));

export const exportOf = ({ caller }, request = {}) =>
  joined(exportRecords(caller, { kind: 'objects', format: 'csv', bom: false, ...request }));

export async function bytesOf(pieces) {
  const all = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

export const CATEGORIES = 'id,parent,name\nENG,,Engineering\nWEB,ENG,Web\nAPP,ENG,Apps\nSAL,,Sales\n';

export const STAFF = `id,name,category,cost,site,contract,note
E1,Ann Lee,WEB,€10.50,Berlin,permanent,
E2,Bob Ray,WEB,€20.00,berlin,contractor,speaks Français|Deutsch
E3,Cy Lee,APP,€5.00,Paris,contractor,
E4,Di Fox,SAL,€100.00,,permanent,Grade 10
E5,Ed Berlin,ENG,,Paris,permanent,Grade 9
E6,Flo Lee,,€1.00,=1+1,contractor,`;

export const ATTRIBUTES = ['site', 'contract', 'note'];

/** Imports 1 and 2. */
export async function staffed(database) {
  const service = await newService(database);
  await service.import('categories', CATEGORIES);
  await service.import('objects', STAFF, { attribute: ATTRIBUTES });
  return service;
}
