import { decodeAll } from '../decode';
import type { Evidence } from '../evidence';
import { loadEncoding } from '../load-encoding';
import { CODE_PAGES, type CodePage } from './code-pages';
import { TextCost } from './text-cost';

/** One way to read a file. The lower its cost, in bits, the likelier it is. */
export type Reading = { encoding: string; words: string[]; cells: string[]; cost: number };

/** UTF-8 with stray bytes, which may be in any language. */
const UTF8: CodePage = {
  encoding: 'utf-8',
  cost: 2,
  languages: new Map(CODE_PAGES.flatMap(({ languages }) => [...languages])),
};

/** Programs for the old Mac end a line with CR alone, and hardly any others do. */
function pageCost({ encoding, cost }: CodePage, lineEnd: Evidence['lineEnd']): number {
  if (!encoding.includes('mac')) return cost;
  return cost + { '\r': -5, '\n': 0, '\r\n': 2 }[lineEnd];
}

/** Every distinct reading, the likeliest first. */
export async function readingsOf({ words, cells, lineEnd }: Evidence): Promise<Reading[]> {
  const textCost = new TextCost();
  const byText = new Map<string, Reading>();
  for (const page of [...CODE_PAGES, UTF8]) {
    const encoding = await loadEncoding(page.encoding);
    const text = decodeAll(words, encoding);
    const cost = pageCost(page, lineEnd) + textCost.of(text, page.languages, page === UTF8);
    const same = byText.get(text);
    if (same) same.cost = Math.min(same.cost, cost);
    else
      byText.set(text, {
        encoding,
        words: text.split('\n'),
        cells: decodeAll(cells, encoding).split('\n'),
        cost,
      });
  }
  return [...byText.values()].sort((a, b) => a.cost - b.cost);
}
