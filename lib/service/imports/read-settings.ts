import { Refusal } from '../../base/refusal';
import { withoutUndefined } from '../../base/without-undefined';
import { listed, quoted } from '../../base/wording';
import { FIELDS, type Settings } from '../../detect/types';
import type { ImportOptions } from './import-options';

function mapOf({ kind, map = [] }: ImportOptions): Settings['map'] {
  const fields = kind === 'auto' ? [...new Set(Object.values(FIELDS).flat())] : FIELDS[kind];
  const entries = map.map((pair) => {
    const [, name = '', column] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    const field = fields.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (field) return [field, column || null];
    const whose = kind === 'auto' ? '' : ` of ${kind}`;
    throw new Refusal(
      'usage',
      `${quoted(pair)} is not FIELD=COLUMN. The fields${whose} are ${listed(fields, fields.length)}.`,
    );
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function linesOf(list: string | undefined): number[] | undefined {
  if (list === undefined || /^\d{1,9}(?:, ?\d{1,9})*$/.test(list)) return list?.split(',').map(Number);
  throw new Refusal('usage', `${quoted(list)} is no list of lines, such as 7,12.`);
}

function usageFault(options: ImportOptions): string | undefined {
  const { kind, noIds, replace, append } = options;
  const mayBeObjects = kind === 'objects' || kind === 'auto';
  if (noIds && !mayBeObjects) return 'Only the rows of an objects file can go without ids.';
  if (options.removeMissing && kind === 'assignments')
    return 'Only a categories or objects file can remove what it lacks.';
  if (kind === 'categories' && options.attribute) return 'Only objects have attributes.';
  if (!mayBeObjects && (options.multiply ?? options.unit ?? options.addUp))
    return 'Only an objects file has measures to add up, multiply or give a unit.';
  if (![undefined, 1, 2].includes(options.headerRows)) return 'A header has 1 or 2 rows.';
  if (replace !== undefined && append)
    return 'Rows either replace those of an import or are appended, not both.';
  if ((replace !== undefined || append) && !noIds && kind !== 'auto')
    return 'Only rows without ids replace or are appended to others. Rows with ids update their objects.';
  return undefined;
}

export function settingsOf(options: ImportOptions): Settings {
  const fault = usageFault(options);
  if (fault) throw new Refusal('usage', fault);
  const { kind, rootMarker, noIds, encoding, decimal, sheet, headerLine, delimiter } = options;
  const { fillDown, createCategories, addUp, multiply, replace, append } = options;
  return withoutUndefined({
    ...(kind === 'auto' ? { auto: true } : { kind }),
    ...{ rootMarker, noIds, encoding, decimal, sheet, headerLine, delimiter },
    ...{ fillDown, createCategories, addUp, multiply, replace, append },
    asWritten: options.asWritten,
    credit: options.credit,
    headerRows: options.headerRows as Settings['headerRows'],
    keepLines: linesOf(options.keepLines),
    skipLines: linesOf(options.skipLines),
    map: mapOf(options),
    measures: options.measure,
    levels: options.level,
    attributes: options.attribute,
    ignored: options.ignore,
    units: options.unit,
  });
}
