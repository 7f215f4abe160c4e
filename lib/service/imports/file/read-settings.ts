import { Refusal } from '../../../base/refusal';
import { withoutUndefined } from '../../../base/without-undefined';
import { listed, quoted } from '../../../base/wording';
import { REMOVAL_LIMIT } from '../../../core/rows/guards';
import { FIELDS, type Settings } from '../../../detect/types';
import { profileName } from '../../profiles/profile-name';
import type { ImportOptions } from './import-options';

function mapOf({ kind = 'auto', map = [] }: ImportOptions): Settings['map'] {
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
  const { kind = 'auto', noIds, replace, append, profile, maxRemovals } = options;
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
  if ((replace !== undefined || append) && !noIds && kind !== 'auto' && profile === undefined)
    return 'Only rows without ids replace or are appended to others. Rows with ids update their objects.';
  if (options.within !== undefined && !options.removeMissing && profile === undefined)
    return 'A subtree limits what is missing from the file, so it goes with removing that.';
  if (maxRemovals !== undefined && !REMOVAL_LIMIT.test(maxRemovals))
    return `${quoted(maxRemovals)} is no limit on removals. Give a count, such as 50, or a share, such as 20%.`;
  const unpaired = options.rename?.find((pair) => !/^.+=.+$/s.test(pair));
  return unpaired === undefined ? undefined : `${quoted(unpaired)} is not HEADER=NAME.`;
}

export function settingsOf(options: ImportOptions): Settings {
  if (options.kind === undefined && options.profile === undefined)
    throw new Refusal('badRequest', 'Name the kind of file, or a profile.');
  if (options.saveProfile !== undefined) profileName(options.saveProfile);
  const fault = usageFault(options);
  if (fault) throw new Refusal('usage', fault);
  const { kind = 'auto', rootMarker, noIds, encoding, decimal, sheet, headerLine, delimiter } = options;
  const { fillDown, createCategories, addUp, multiply, replace, append } = options;
  return withoutUndefined({
    ...(kind !== 'auto' && { kind }),
    ...((kind === 'auto' || options.profile !== undefined) && { auto: true }),
    renamed: options.rename,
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
    placeholders: options.placeholder,
  });
}
