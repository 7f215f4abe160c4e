import { searchFor } from '../../base/words';
import { countValues, keepWithin } from '../../core/questions/columns';
import { compareTexts } from '../../core/questions/compare-texts';
import { attributeNamed, valueLabel } from '../../core/questions/filter';
import { UNASSIGNED } from '../../core/questions/part-sums';
import { commonest } from '../../core/questions/parts';
import { type Caller, read } from '../access';
import { indexOfStored } from '../browse/rolled';
import { knownDefinitions } from './attributes';
import { readMatching, readSelection, type Selection } from './filtered';

const MOST_LISTED = 100;

export type AttributeValues = {
  /** The commonest first. One that the filter has stands as the filter spells it. */
  values: { value: string; objects: number }[];
  /** How many more match the search. */
  more: number;
};

/**
 * The values of an attribute in and below a `category`, where '' is the unassigned and `null` all. Each is counted under
 * the conditions on the other attributes, since the values of one are alternatives.
 */
export function attributeValues(
  caller: Caller,
  request: Selection & { attribute: string; category: string | null; search: string },
): Promise<AttributeValues> {
  return read(caller, 'viewer', async (tx) => {
    const { time, filter } = await readSelection(tx, request);
    const attribute = attributeNamed(await knownDefinitions(tx, time.after), request.attribute);
    const own = filter.find((condition) => condition.attribute.slot === attribute.slot);
    const others = { time, filter: filter.filter((condition) => condition !== own) };
    const { columns, marks } = await readMatching(tx, others, { attributes: [attribute] });
    const { category, search } = request;
    const top = category === null ? undefined : category === '' ? UNASSIGNED : indexOfStored(time, category);
    const column = columns.texts(attribute);
    const counts = countValues(column, keepWithin(marks, columns, time.tree, top));

    const isFound = search.trim() === '' ? () => true : searchFor(search);
    const chosen = (own?.values ?? []).map((value) => ({ value, code: column.codeOf(value) ?? -1 }));
    const chosenCodes = new Set(chosen.map(({ code }) => code));
    let found = 0;
    const codes = commonest(counts, MOST_LISTED, (code) => {
      const takes = counts[code] > 0 && !chosenCodes.has(code) && isFound(valueLabel(column.values[code]));
      found += Number(takes);
      return takes;
    });
    // The blank is listed however rare it is.
    if (counts[0] > 0 && !chosenCodes.has(0) && !codes.includes(0) && isFound(valueLabel(''))) codes.push(0);
    const values = [
      ...chosen.filter(({ value }) => isFound(valueLabel(value))),
      ...codes.map((code) => ({ value: column.values[code], code })),
    ]
      .map(({ value, code }) => ({ value, objects: counts[code] ?? 0 }))
      .sort((a, b) => b.objects - a.objects || compareTexts(a.value, b.value));
    return { values, more: found - codes.length };
  });
}
