import { isUtf8 } from 'node:buffer';
import type { Tree } from '../core/model/tree';
import type { KnownCategory } from '../core/rows/trees/category-finder';
import { askForColumn } from '../detect/columns/map-columns';
import { Decisions } from '../detect/decisions';
import { tellEncoding } from '../detect/describe';
import { detect } from '../detect/detect';
import { chooseSheet } from '../detect/layout/choose-sheet';
import { surveyTable } from '../detect/layout/find-layout';
import { emptyFile, type Layout } from '../detect/layout/layout';
import { sourceOptions } from '../detect/open-file';
import type { DetectOptions, Parsed, Settings } from '../detect/types';
import { documentFormat } from '../formats/document/sniff';
import { Decoder } from '../formats/encoding/decode';
import { guessEncoding } from '../formats/encoding/guess-encoding';
import { MAX_FILE_BYTES } from '../formats/limits';
import { readerFor, readSource } from '../formats/read-source';
import { Table } from '../formats/table';
import { certainEncoding, chooseDialect } from '../formats/text/read-text';
import { RowSplitter } from '../formats/text/row-splitter';
import { asUtf8, type Chunks, gunzipped, peek } from './input';
import { hintsOf } from './read-tree';
import { type Setup, setupOf } from './setup';
import { Tally } from './tally';
import { type StreamOptions, type Tallied, tallyStream } from './tally-stream';

/** `tallied` is left out while a blocking question is open. */
export type ObjectsFile = { decisions: Decisions; measures: string[]; tallied?: Tallied };

/** The layout, the columns and the style of numbers are decided from the first rows, within this much of the file. */
const HEAD_BYTES = 1 << 20;
const HEAD_ROWS = 5_000;
/** A report up to this size is read whole. */
const REPORT_BYTES = 20 << 20;

/** Left out while a question is open. */
async function setupFrom(
  parsed: Parsed,
  options: DetectOptions,
  decisions: Decisions,
): Promise<{ setup: Setup; layout: Layout } | undefined> {
  let detected = await detect(parsed, options, new Decisions());
  // Every row counts, so it is no matter which column holds the ids, or whether any does.
  if (!detected.recipe && detected.mapping.fields.id === undefined)
    detected = await detect(
      parsed,
      { ...options, settings: { ...options.settings, noIds: true } },
      new Decisions(),
    );
  const { recipe, layout, mapping } = detected;
  if (recipe && !recipe.place) askForColumn(layout, mapping, 'category', detected.decisions);
  decisions.list.push(...detected.decisions.list);
  if (!recipe || decisions.isBlocked) return undefined;
  return { setup: setupOf(recipe, layout, await options.hints.categories()), layout };
}

const measuresOf = ({ recipe }: Setup): string[] => recipe.measures.map(({ name }) => name);

/** For a file that can't be read as a stream of plain rows. */
async function tallyWhole(
  chunks: Chunks,
  options: DetectOptions,
  decisions: Decisions,
): Promise<ObjectsFile> {
  const { head } = await peek(chunks, MAX_FILE_BYTES + 1);
  const source = await readSource(new Blob([head as BlobPart]), sourceOptions(options));
  // That of delimited text has been told by now.
  if (source.guess && source.isWorkbook) tellEncoding(source.guess, decisions);
  for (const notice of source.notices) decisions.tell('format', notice);
  const sheet = await chooseSheet(source, options.settings, options.hints, decisions);
  const parsed = { ...source, table: sheet.table(), sheet: source.isWorkbook ? sheet.name : undefined };
  const found = decisions.isBlocked ? undefined : await setupFrom(parsed, options, decisions);
  if (!found) return { decisions, measures: [] };
  const { setup, layout } = found;
  const { table } = layout;
  const tally = new Tally(setup);
  for (const row of layout.rows) {
    // No row of a workbook is short of cells.
    const cells = Array.from({ length: Math.max(table.width(row), layout.headers.length) }, (_, at) =>
      table.cell(row, at),
    );
    tally.takeRow(cells, table.lines[row], true);
  }
  return {
    decisions,
    measures: measuresOf(setup),
    tallied: { totals: tally.totals(), findings: tally.report() },
  };
}

async function encodingOf(
  head: Uint8Array,
  isAll: boolean,
  options: DetectOptions,
  decisions: Decisions,
): Promise<string> {
  const certain = await certainEncoding(head, options.settings.encoding);
  if (certain) return certain;
  const wholeCharacters = isAll ? head : head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1);
  if (isUtf8(wholeCharacters)) return 'utf-8';
  const guess = await guessEncoding([wholeCharacters], sourceOptions(options).countKnown);
  tellEncoding(guess, decisions);
  return guess.encoding;
}

function headTable(head: Uint8Array, isAll: boolean, encoding: string, delimiter: string): Table {
  const table = new Table();
  const splitter = new RowSplitter(delimiter, (cells, count, line, allQuoted) => {
    if (table.length < HEAD_ROWS) table.add(cells, count, line, allQuoted);
  });
  const decoder = new Decoder(encoding);
  const step = 1 << 14;
  let at = 0;
  for (; at < head.length && table.length < HEAD_ROWS; at += step)
    splitter.push(decoder.push(head.subarray(at, at + step)));
  if (isAll && at >= head.length) {
    splitter.push(decoder.end());
    splitter.end();
  }
  return table;
}

/** Whether rows have subtotals or headings among them, which only their neighbours show. */
async function isReport(parsed: Parsed, { settings, hints }: DetectOptions): Promise<boolean> {
  const { suspects } = (await surveyTable(parsed.table, parsed, settings, hints, new Decisions())).doubts;
  return [...suspects.values()].filter(({ reason }) => reason === 'total' || reason === 'heading').length > 1;
}

/** Each category's own totals from a stream of objects. Only delimited text is streamed; other formats are read whole. */
export async function tallyObjects(
  input: Chunks,
  tree: Tree<KnownCategory>,
  settings: Settings,
  streaming: StreamOptions = {},
): Promise<ObjectsFile> {
  const options: DetectOptions = { settings: { ...settings, kind: 'objects' }, hints: hintsOf(tree) };
  const decisions = new Decisions();
  const start = await peek(input, 8);
  const format = readerFor(start.head).name;
  if (format === 'zip' || format === 'xls') return tallyWhole(start.chunks, options, decisions);

  const { head, isAll, chunks } = await peek(
    format === 'gzip' ? gunzipped(start.chunks) : start.chunks,
    HEAD_BYTES,
  );
  if (documentFormat(head)) return tallyWhole(chunks, options, decisions);
  const encoding = await encodingOf(head, isAll, options, decisions);
  const { delimiter, quote, resavedWith } = chooseDialect(head, encoding, sourceOptions(options));
  if (quote !== '"' || resavedWith) return tallyWhole(chunks, options, decisions);
  const table = headTable(head, isAll, encoding, delimiter);
  if (table.length === 0) throw emptyFile();
  const parsed = { table, encoding, delimiter, isWorkbook: false, isHead: true };
  const rest = (await isReport(parsed, options))
    ? await peek(chunks, REPORT_BYTES)
    : { isAll: false, chunks };
  if (rest.isAll) return tallyWhole(rest.chunks, options, decisions);
  const found = await setupFrom(parsed, options, decisions);
  if (!found) return { decisions, measures: [] };
  const tallied = await tallyStream(
    encoding === 'utf-8' ? rest.chunks : asUtf8(rest.chunks, encoding),
    found.setup,
    streaming,
  );
  return { decisions, measures: measuresOf(found.setup), tallied };
}
