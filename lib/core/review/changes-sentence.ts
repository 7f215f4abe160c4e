import { nameAndId } from '../../base/text/names';
import { grouped, listed, plural, quoted } from '../../base/wording';
import type { NamedChange } from '../changes/change-view';

/** A change in words, which stand before and after the record that it was made to. */
type Phrase = { verb: string; rest?: string };

const MOST_FIELDS = 3;

function phraseOf({ action, entity, fields }: NamedChange): Phrase {
  const noun = entity === 'object' ? '' : ` the ${entity}`;
  if (action !== 'update') return { verb: `${action === 'create' ? 'added' : 'removed'}${noun}` };
  const [{ field, before, after, afterName, measure, attribute }] = fields;
  if (fields.length === 1 && !measure && !attribute) {
    if (field === 'name')
      return { verb: `renamed${noun}`, rest: before === '' ? undefined : `from ${quoted(before)}` };
    if (field === 'category' && after === '') return { verb: 'unassigned' };
    if (field === 'category' || field === 'parent') {
      const place = after === '' ? 'the top' : quoted(nameAndId({ id: after, name: afterName }));
      return { verb: `moved${noun}`, rest: `to ${place}` };
    }
  }
  const names = fields.map((one) => quoted(one.field));
  return { verb: `changed ${listed(names, MOST_FIELDS)} of${noun}` };
}

/** What was done to which records. `more` is the number of further records that fared as the last one did. */
export function changesSentence(changes: readonly NamedChange[], more: number): string {
  const groups = new Map<string, Phrase & { records: string[] }>();
  for (const [at, change] of changes.entries()) {
    const phrase = phraseOf(change);
    const key = JSON.stringify(phrase);
    const { records } = groups.get(key) ?? { records: [] as string[] };
    records.push(quoted(nameAndId(change)));
    if (more > 0 && at === changes.length - 1)
      records.push(`${grouped(more)} more ${plural(more, change.entity)}`);
    groups.set(key, { ...phrase, records });
  }
  const text = [...groups.values()]
    .map(({ verb, records, rest }) => [verb, listed(records), rest].filter(Boolean).join(' '))
    .join('; ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}
