import { Refusal } from '../../base/refusal';
import { listed, quoted } from '../../base/wording';
import { FIELDS, type Settings } from '../../detect/types';
import type { ImportOptions } from './import-options';

function mapOf({ kind, map = [] }: ImportOptions): Settings['map'] {
  const entries = map.map((pair) => {
    const [, name = '', column] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    const field = FIELDS[kind].find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (field) return [field, column || null];
    throw new Refusal(
      'usage',
      `${quoted(pair)} is not FIELD=COLUMN. The fields of ${kind} are ${listed(FIELDS[kind])}.`,
    );
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function settingsOf(options: ImportOptions): Settings {
  const { kind, rootMarker, noIds, encoding, decimal, sheet, headerLine, delimiter } = options;
  if (noIds && kind !== 'objects')
    throw new Refusal('usage', 'Only the rows of an objects file can go without ids.');
  if (options.removeMissing && kind === 'assignments') {
    throw new Refusal('usage', 'Only a categories or objects file can remove what it lacks.');
  }
  const given = { kind, rootMarker, noIds, encoding, decimal, sheet, headerLine, delimiter };
  const all = { ...given, map: mapOf(options), measures: options.measure, levels: options.level };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

/** Settings as the HTTP API's parameters. */
export function asQuery({ map = {}, measures = [], levels = [], ...plain }: Settings): string {
  const pairs = [
    ...Object.entries(plain),
    ...Object.entries(map).map(([field, column]) => ['map', `${field}=${column ?? ''}`]),
    ...measures.map((column) => ['measure', column]),
    ...levels.map((column) => ['level', column]),
  ];
  return new URLSearchParams(pairs.map((pair) => pair.map(String))).toString();
}
