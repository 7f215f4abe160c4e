import { isUtf8 } from 'node:buffer';
import type { Tree } from '../core/model/tree';
import type { KnownCategory } from '../core/rows/category-finder';
import { askForColumn } from '../detect/columns/map-columns';
import { PLACE_FIELDS } from '../detect/columns/mapping';
import { tellEncoding, tellUnusedColumns } from '../detect/describe';
import { chooseSheet, emptyFile } from '../detect/layout/choose-sheet';
import { Notes } from '../detect/notes';
import { offerSwap } from '../detect/offers';
import { sourceOptions } from '../detect/open-file';
import type { ReadOptions, Settings } from '../detect/types';
import { understand } from '../detect/understand';
import { Decoder } from '../formats/encoding/decode';
import { collectEvidence, guessEncoding } from '../formats/encoding/guess-encoding';
import { MAX_FILE_BYTES } from '../formats/limits';
import { readerFor, readSource } from '../formats/read-source';
import type { Source } from '../formats/source';
import { Table } from '../formats/table';
import { certainEncoding, chooseDelimiter } from '../formats/text/read-text';
import { RowSplitter } from '../formats/text/row-splitter';
import { asUtf8, type Chunks, gunzipped, peek } from './input';
import { planOf } from './plan';
import { hintsOf } from './read-tree';
import { Tally } from './tally';
import { type StreamOptions, type Tallied, tallyStream } from './tally-stream';

/** `tallied` is left out while a blocking question is open. */
export type ObjectsFile = { notes: Notes; measures: string[]; tallied?: Tallied };

/** The layout, the columns and the style of numbers are decided from the first rows, within this much of the file. */
const HEAD_BYTES = 1 << 20;
const HEAD_ROWS = 5_000;

async function planFrom(
  table: Table,
  source: Pick<Source, 'delimiter' | 'isWorkbook'>,
  options: ReadOptions,
  notes: Notes,
) {
  let own = new Notes();
  let understood = await understand(table, source, options, own);
  // Ids play no part in a total, so it is no matter which column holds them, or whether any does.
  if (own.isBlocked && understood.job.mapping.fields.id === undefined) {
    own = new Notes();
    understood = await understand(
      table,
      source,
      { ...options, settings: { ...options.settings, noIds: true } },
      own,
    );
  }
  const { job, styles } = understood;
  const { layout, mapping } = job;
  if (
    !own.isBlocked &&
    mapping.levels.length === 0 &&
    PLACE_FIELDS.every((field) => mapping.fields[field] === undefined)
  )
    askForColumn(layout, mapping, 'category', own);
  if (!own.isBlocked) {
    tellUnusedColumns(layout, mapping, own);
    await offerSwap(job);
  }
  notes.take(own);
  return { layout, plan: planOf(job, styles, await options.hints.categories()) };
}

async function tallyWorkbook(chunks: Chunks, options: ReadOptions, notes: Notes): Promise<ObjectsFile> {
  const { head } = await peek(chunks, MAX_FILE_BYTES + 1);
  const source = await readSource(new Blob([head as BlobPart]), sourceOptions(options));
  const sheet = await chooseSheet(source, options.settings, options.hints, notes);
  if (notes.isBlocked) return { notes, measures: [] };
  const { layout, plan } = await planFrom(sheet.table(), source, options, notes);
  if (notes.isBlocked) return { notes, measures: [] };
  const { table, rows } = layout;
  const tally = new Tally(plan);
  for (const row of rows)
    tally.takeRow(
      Array.from({ length: plan.width }, (_, column) => table.cell(row, column)),
      table.lines[row],
      true,
    );
  return {
    notes,
    measures: plan.styles.map(({ name }) => name),
    tallied: { totals: tally.totals(), findings: tally.report() },
  };
}

async function encodingOf(head: Uint8Array, options: ReadOptions, notes: Notes): Promise<string> {
  const certain = certainEncoding(head, options.settings.encoding);
  if (certain) return certain;
  const wholeCharacters = head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1);
  if (isUtf8(wholeCharacters)) return 'utf-8';
  const guess = await guessEncoding(
    await collectEvidence([wholeCharacters]),
    sourceOptions(options).countKnown,
  );
  tellEncoding(guess, notes);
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

/** Each category's own totals from a stream of objects: text, gzip of text, or a workbook. */
export async function tallyObjects(
  input: Chunks,
  tree: Tree<KnownCategory>,
  settings: Settings,
  streaming: StreamOptions = {},
): Promise<ObjectsFile> {
  const options: ReadOptions = { settings: { ...settings, kind: 'objects' }, hints: hintsOf(tree) };
  const notes = new Notes();
  const start = await peek(input, 8);
  const format = readerFor(start.head).name;
  if (format === 'workbook') return tallyWorkbook(start.chunks, options, notes);

  const { head, isAll, chunks } = await peek(
    format === 'gzip' ? gunzipped(start.chunks) : start.chunks,
    HEAD_BYTES,
  );
  const encoding = await encodingOf(head, options, notes);
  const delimiter = chooseDelimiter(head, encoding, sourceOptions(options));
  const table = headTable(head, isAll, encoding, delimiter);
  if (table.length === 0) throw emptyFile();
  const { layout, plan } = await planFrom(table, { delimiter, isWorkbook: false }, options, notes);
  if (notes.isBlocked) return { notes, measures: [] };

  const passOver = new Set(
    [layout.header, ...layout.passedOver.keys()].filter((row) => row >= 0).map((row) => table.lines[row]),
  );
  const tallied = await tallyStream(
    encoding === 'utf-8' ? chunks : asUtf8(chunks, encoding),
    plan,
    passOver,
    streaming,
  );
  return { notes, measures: plan.styles.map(({ name }) => name), tallied };
}
