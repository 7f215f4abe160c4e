import type { OfferedEncoding } from '../names';

/** An encoding to try. Its costs are in bits: each one halves the odds of it before any text is seen. */
export type CodePage = {
  encoding: OfferedEncoding;
  cost: number;
  /** What it is used for, and the cost of each. */
  languages: ReadonlyMap<string, number>;
};

/** The usual languages, and the rarer. */
function languages(usual: string, rare = ''): Map<string, number> {
  const costing = (names: string, cost: number) =>
    (names.match(/\w+/g) ?? []).map((name) => [name, cost] as const);
  return new Map([...costing(usual, 0), ...costing(rare, 3)]);
}

const WESTERN = languages(
  'english names french german spanish portuguese italian dutch swedish danish finnish',
  'catalan icelandic albanian estonian',
);
const CENTRAL = languages('polish czech slovak hungarian romanian croatian slovene');
const BALTIC = languages('lithuanian latvian estonian');
const CYRILLIC = languages('russian ukrainian bulgarian', 'serbian');
const TURKISH = languages('turkish');
const GREEK = languages('greek');
const HEBREW = languages('hebrew');
const ARABIC = languages('arabic', 'persian');
const JAPANESE = languages('japanese');

const PAGES: [encoding: OfferedEncoding, cost: number, languages: Map<string, number>][] = [
  ['windows-1252', 0, WESTERN],
  ['windows-1250', 4, CENTRAL],
  ['windows-1251', 4, CYRILLIC],
  ['shift_jis', 4, JAPANESE],
  ['gbk', 4, languages('simplified', 'traditional')],
  ['euc-kr', 4, languages('korean')],
  ['big5', 5, languages('traditional')],
  ['windows-1254', 5, TURKISH],
  ['windows-1257', 7, BALTIC],
  ['windows-1253', 7, GREEK],
  ['windows-1255', 7, HEBREW],
  ['windows-1256', 7, ARABIC],
  ['windows-874', 7, languages('thai')],
  ['windows-1258', 8, languages('vietnamese')],
  ['macintosh', 7, WESTERN],
  ['cp850', 7, WESTERN],
  ['cp437', 8, WESTERN],
  ['cp858', 10, WESTERN],
  ['cp860', 13, languages('portuguese')],
  ['iso-8859-15', 7, WESTERN],
  ['iso-8859-2', 6, CENTRAL],
  ['cp852', 8, CENTRAL],
  ['mac-centeuro', 10, new Map([...CENTRAL, ...BALTIC])],
  ['ibm866', 8, CYRILLIC],
  ['koi8-r', 8, CYRILLIC],
  ['koi8-u', 9, CYRILLIC],
  ['iso-8859-5', 10, CYRILLIC],
  ['x-mac-cyrillic', 10, CYRILLIC],
  ['iso-8859-7', 8, GREEK],
  ['euc-jp', 8, JAPANESE],
  ['iso-8859-13', 10, BALTIC],
  ['iso-8859-4', 12, BALTIC],
  ['iso-8859-16', 12, languages('romanian')],
  ['iso-8859-6', 12, ARABIC],
  ['cp857', 11, TURKISH],
  ['cp775', 12, BALTIC],
  ['cp737', 12, GREEK],
  ['cp862', 12, HEBREW],
  ['macturkish', 13, TURKISH],
  ['macgreek', 13, GREEK],
];

/** Of those that read a file alike, the first gives its name. */
export const CODE_PAGES: CodePage[] = PAGES.map(([encoding, cost, languages]) => ({
  encoding,
  cost,
  languages,
}));
