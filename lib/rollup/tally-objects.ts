import { isUtf8 } from 'node:buffer';
import type { KnownCategory } from '../core/interpret/category-finder';
import { chooseSheet, emptyFile } from '../core/interpret/choose-sheet';
import { tellEncoding, tellUnusedColumns } from '../core/interpret/describe';
import { askForColumn } from '../core/interpret/map-columns';
import { PLACE_FIELDS } from '../core/interpret/mapping';
import { Notes } from '../core/interpret/notes';
import { offerSwap } from '../core/interpret/offers';
import { sourceOptions } from '../core/interpret/open-file';
import type { ReadOptions, Settings } from '../core/interpret/types';
import { understand } from '../core/interpret/understand';
import type { Tree } from '../core/tree';
import { Decoder } from '../read/decode';
import { collectEvidence, guessEncoding } from '../read/guess-encoding';
import { MAX_FILE_BYTES } from '../read/limits';
import { readerFor, readSource } from '../read/read-source';
import { certainEncoding, chooseDelimiter } from '../read/read-text';
import { RowSplitter } from '../read/row-splitter';
import type { Source } from '../read/source';
import { Table } from '../read/table';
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
