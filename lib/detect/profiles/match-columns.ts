import { caselessKey } from '../../base/ids';
import { Refusal } from '../../base/refusal';
import { counted, listed, quoted } from '../../base/wording';
import { labelOf } from '../../core/rows/recipe';
import { holdsNumbers } from '../columns/choose-measures';
import { squashed } from '../columns/headings';
import { realColumns } from '../columns/mapping';
import type { Decisions } from '../decisions';
import type { Layout } from '../layout/layout';
import { choiceOf } from '../spell-settings';
import type { Settings } from '../types';

const MOST_ASKED = 3;
const NO_WAY_ON = 'If this is the right file, import it without the profile, and save that anew.';

/** `places` has each saved column's place in the file, or -1. `added` are the file's other columns. */
export type Match = { places: number[]; added: number[] };

/**
 * Columns match by name, and those of one name by their order. One without a name has only its place. The user may have set
 * some `aside`.
 */
export function matchColumns(
  layout: Layout,
  saved: readonly string[],
  whose: string,
  aside: readonly number[],
): Match {
  const { headers } = layout;
  if (layout.header < 0 && saved.every((name) => name === '') && headers.length !== saved.length)
    throw new Refusal(
      'otherColumns',
      `The file has ${counted(headers.length, 'column')}, and ${whose} has ${saved.length}. Without a header, they can't be matched.`,
    );
  const [here, there] = [headers, saved].map((names) => names.map(caselessKey));
  const placesOf = (keys: string[], key: string): number[] =>
    keys.flatMap((one, at) => (one === key ? at : []));
  const places = there.map((key, column) => {
    if (key === '') return here[column] === '' ? column : -1;
    const [now, then] = [placesOf(here, key), placesOf(there, key)];
    const left = now.length > then.length ? now.filter((one) => !aside.includes(one)) : now;
    return left.length === then.length ? left[then.indexOf(column)] : -1;
  });
  return { places, added: realColumns(layout).filter((column) => !places.includes(column)) };
}

/** The share of their pairs of letters that two names have in common. */
function likeness(one: string, other: string): number {
  const [a, b] = [one, other].map((name) => {
    const text = ` ${squashed(name)} `;
    return new Set(Array.from({ length: text.length - 1 }, (_, at) => text.slice(at, at + 2)));
  });
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size);
}

/** A saved column that is needed and not there. Unless it `isVital`, the rows can be read without it. */
export type Lacking = { column: number; isMeasure: boolean; isVital: boolean };

function likeliestName(
  layout: Layout,
  name: string,
  { column, isMeasure }: Lacking,
  added: number[],
): string | undefined {
  const score = (one: number): number =>
    likeness(name, layout.headers[one]) +
    (one === column ? 0.3 : 0) +
    (holdsNumbers(layout, one) === isMeasure ? 0.2 : 0);
  const others = added.filter(
    (one) => layout.headers[one] !== '' && caselessKey(layout.headers[one]) !== caselessKey(name),
  );
  return layout.headers[others.sort((a, b) => score(b) - score(a))[0]];
}

/** Refuses the file by the name of each column that it lacks, and offers the likeliest of its new ones. */
export function askForLacking(
  {
    layout,
    given,
    decisions,
    whose,
  }: { layout: Layout; given: Settings; decisions: Decisions; whose: string },
  saved: string[],
  lacking: readonly Lacking[],
  added: number[],
): void {
  const labelAt = ({ column }: Lacking): string => labelOf({ headers: saved }, column);
  if (lacking.length > MOST_ASKED) {
    const names = listed(lacking.map(labelAt).map(quoted), 20);
    decisions.ask(
      'lackingColumn',
      `The file lacks the columns ${names}, which ${whose} reads. ${NO_WAY_ON}`,
      [],
    );
    return;
  }
  for (const one of lacking) {
    const name = labelAt(one);
    const twins = layout.headers.flatMap((header, column) =>
      caselessKey(header) === caselessKey(name) ? column + 1 : [],
    );
    const wanted = saved.filter((header) => caselessKey(header) === caselessKey(name)).length;
    if (twins.length > 0) {
      const choices = twins.map((place) =>
        choiceOf(`Leave column ${place} out`, { ignored: [...(given.ignored ?? []), place] }),
      );
      decisions.ask(
        'lackingColumn',
        `The file has ${counted(twins.length, 'column')} called ${quoted(name)}, where ${whose} has ${wanted}.`,
        twins.length > wanted ? choices : [],
      );
      continue;
    }
    const likeliest = saved[one.column] === '' ? undefined : likeliestName(layout, name, one, added);
    decisions.ask(
      'lackingColumn',
      `The file lacks the column ${quoted(name)}, which ${whose} reads.${likeliest ? ` Is it ${quoted(likeliest)} now?` : one.isVital ? ` ${NO_WAY_ON}` : ''}`,
      [
        ...(likeliest
          ? [
              choiceOf(`Read ${quoted(likeliest)} as ${quoted(name)}`, {
                renamed: [...(given.renamed ?? []), `${likeliest}=${name}`],
              }),
            ]
          : []),
        ...(one.isVital
          ? []
          : [choiceOf(`Go on without ${quoted(name)}`, { ignored: [...(given.ignored ?? []), name] })]),
      ],
    );
  }
}
