import { leadingMeasure } from '../../base/figures';
import { notStored } from '../../base/not-stored';
import { Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { isTelling, wordsOf } from '../../base/words';
import { findNamed } from '../../core/model/records';
import { valueInSlot } from '../../core/model/values';
import { rowOf } from '../../core/questions/columns';
import type { Where } from '../../core/questions/filter';
import { commonest } from '../../core/questions/parts';
import { firstByNumber } from '../../core/questions/sort-rows';
import { readCatalog } from '../../store/catalog';
import { categoriesUsing, commonestWords, seqsWithWord } from '../../store/search';
import type { Tx } from '../../store/store';
import { type Caller, read } from '../access';
import { ranked } from '../browse/ranking';
import { viewCategory } from '../browse/rolled';
import { cached, keep } from './cache';
import { scanInTurns } from './column-pages';
import { keyOfSelected, readFiltered, readMatching, readSelection } from './filtered';
import { objectsInOrder } from './sorted-objects';

const TOP = 10;

export type Top = { id: string; name: string; figure: string }[];
export type TopWords = { word: string; uses: number }[];

type Filtered = { where?: Where };
/** 0 is the count of objects, and the measures follow from 1. */
type ByFigure = Filtered & { figure: number };

async function largestCategories(tx: Tx, { figure, own, where }: ByFigure & { own: boolean }): Promise<Top> {
  const rolled = await readFiltered(tx, { where });
  return ranked(rolled, 'all', { by: figure, descending: true, own })
    .slice(0, TOP)
    .map((index) => viewCategory(rolled, index))
    .map(({ id, name, ...view }) => ({ id, name, figure: (own ? view.own : view.totals)[figure] ?? '0' }))
    .filter((top) => top.figure !== '0');
}

async function largestObjects(tx: Tx, { figure, where }: ByFigure): Promise<Top> {
  const selected = await readSelection(tx, { where });
  const measure = selected.time.measures[figure - 1];
  if (!measure) return [];
  const { columns, marks } = await readMatching(tx, selected, { measures: [measure] });
  const rows = firstByNumber(columns.numbers(measure), marks, { descending: true, most: TOP });
  const objects = await objectsInOrder(
    tx,
    rows.map((row) => columns.seqs[row]),
  );
  return objects
    .map(({ id, name, values }) => ({ id, name, figure: valueInSlot(values, measure.slot) }))
    .filter((top) => top.figure !== '');
}

/** In the names of objects. Those of all objects are stored, and those under a filter are counted here. */
async function mostUsedWords(tx: Tx, { where }: Filtered): Promise<TopWords> {
  const selected = await readSelection(tx, { where });
  if (selected.filter.length === 0) return commonestWords(tx, TOP);
  const key = `${keyOfSelected(selected)} words`;
  const known = cached<TopWords>(key);
  if (known) return known;
  const { marks } = await readMatching(tx, selected);
  const uses = new Map<string, number>();
  let row = 0;
  for await (const page of scanInTurns(tx, ['name'])) {
    for (const name of page.texts('name'))
      if (marks[row++]) for (const word of new Set(wordsOf(name))) uses.set(word, (uses.get(word) ?? 0) + 1);
  }
  const words = [...uses.keys()].filter(isTelling).sort();
  const counts = words.map((word) => uses.get(word) as number);
  const top = commonest(counts, TOP, () => true).map((at) => ({ word: words[at], uses: counts[at] }));
  return keep(key, structuredClone(top), 2_000);
}

/** The categories whose own objects have the word in their names most often. */
async function usingMost(tx: Tx, request: Filtered & { word: string }): Promise<Top> {
  const [word = '', second] = wordsOf(request.word);
  if (second)
    throw new Refusal(
      'usage',
      `${quoted(request.word)} is more than one word. Categories are ranked by one.`,
    );
  const selected = await readSelection(tx, request);
  if (selected.filter.length === 0) {
    const found = await categoriesUsing(tx, await readCatalog(tx), word, TOP);
    return found.map(({ category: { id, name }, uses }) => ({ id, name, figure: String(uses) }));
  }
  const { nodes } = selected.time.tree;
  const { columns, marks } = await readMatching(tx, selected);
  const uses = new Int32Array(nodes.length + 1);
  for (const seq of await seqsWithWord(tx, word)) {
    const row = rowOf(columns, seq);
    if (marks[row]) uses[columns.categories[row]]++;
  }
  return commonest(uses, TOP, (number) => number > 0 && uses[number] > 0).map((number) => {
    const { id, name } = nodes[number - 1];
    return { id, name, figure: String(uses[number]) };
  });
}

function asQuery<I, O>(work: (tx: Tx, input: I) => Promise<O>): (caller: Caller, input?: I) => Promise<O> {
  return (caller, input) => read(caller, 'viewer', (tx) => work(tx, input ?? ({} as I)));
}

export const topCategories = asQuery(largestCategories);
export const topObjects = asQuery(largestObjects);
export const topWords = asQuery(mostUsedWords);
export const topCategoriesUsing = asQuery(usingMost);

export const TOP_LISTS = ['categories', 'objects', 'words'] as const;

export type TopRequest = Filtered & {
  /** All three, unless one is named. */
  list?: (typeof TOP_LISTS)[number];
  measure?: string;
  own?: boolean;
  word?: string;
};

/** `by` is the measure that ranks them. It is `null` for a count, and for objects where there is no measure. */
type Ranking = { by: string | null; top: Top };

export type TopTens = { categories?: Ranking; objects?: Ranking; words?: TopWords };

/** The page's top tens from one snapshot, for the command line and the API. */
export function topTens(
  caller: Caller,
  { list, measure, own = false, word, where }: TopRequest,
): Promise<TopTens> {
  return read(caller, 'viewer', async (tx) => {
    const { measures } = await readCatalog(tx);
    const named = measure === undefined ? undefined : findNamed(measures, measure);
    if (measure !== undefined && !named) throw notStored('measure', measure);
    const figureOf = (by: typeof named): number => (by ? measures.indexOf(by) + 1 : 0);
    const tens: TopTens = {};
    if (!list || list === 'categories') {
      tens.categories =
        word === undefined
          ? {
              by: named?.name ?? null,
              top: await largestCategories(tx, { figure: figureOf(named), own, where }),
            }
          : { by: null, top: await usingMost(tx, { word, where }) };
    }
    if (!list || list === 'objects') {
      const by = named ?? leadingMeasure(measures);
      tens.objects = { by: by?.name ?? null, top: await largestObjects(tx, { figure: figureOf(by), where }) };
    }
    if (!list || list === 'words') tens.words = await mostUsedWords(tx, { where });
    return tens;
  });
}
