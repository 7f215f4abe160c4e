import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { blobChunks } from '../formats/chunks';
import type { FileBytes } from '../formats/file-bytes';
import { readSource } from '../formats/read-source';
import type { Source, SourceOptions } from '../formats/source';
import { buildRows } from './build-rows';
import {
  describeColumns,
  describeSample,
  headerKeyOf,
  tellEncoding,
  tellMeasureNames,
  tellUnusedColumns,
} from './describe';
import { chooseSheet } from './layout/choose-sheet';
import { headingTest } from './layout/find-header';
import { cellsOf } from './layout/layout';
import { Notes } from './notes';
import { offerRootMarker, offerSwap } from './offers';
import { portableTable } from './problems-file/portable';
import { probe } from './sample';
import type { ReadFile, Reading, ReadOptions } from './types';
import { understand } from './understand';

/** The share of the work that parsing takes. */
const PARSING = 0.7;

export function sourceOptions({ settings, hints, onProgress }: ReadOptions): SourceOptions {
  return {
    encoding: settings.encoding,
    delimiter: settings.delimiter,
    isHeading: headingTest(settings, hints),
    countKnown: async (texts) => texts.filter((await probe(hints, texts)).isAny).length,
    onProgress: (done) => onProgress?.(done * PARSING),
  };
}

async function contentHash(file: FileBytes): Promise<Uint8Array> {
  const hash = sha256.create();
  for await (const chunk of blobChunks(file)) hash.update(chunk);
  return hash.digest();
}

async function interpret(
  source: Source,
  options: ReadOptions,
  hashOfFile: () => Promise<Uint8Array>,
): Promise<ReadFile> {
  const { settings, hints } = options;
  const notes = new Notes();
  if (source.guess) tellEncoding(source.guess, notes);
  notes.notices.push(...source.notices);
  const sheet = await chooseSheet(source, settings, hints, notes);
  const isSheetOpen = notes.questions.some(({ code }) => code === 'sheet');
  // Until the sheet is settled, columns and lines that the user named may well be those of another.
  const current = isSheetOpen ? { ...options, settings: { kind: settings.kind } } : options;
  const { job, styles } = await understand(sheet.table(), source, current, isSheetOpen ? new Notes() : notes);
  const { layout, mapping } = job;

  let rows: ReadFile['rows'];
  if (!notes.isBlocked) {
    tellMeasureNames(layout, mapping, notes);
    tellUnusedColumns(layout, mapping, notes);
    const makesIds = mapping.kind === 'objects' && settings.noIds;
    const hash =
      makesIds &&
      sha256
        .create()
        .update(await hashOfFile())
        .update(utf8ToBytes(sheet.name))
        .digest();
    rows = await buildRows(job, styles, hash ? bytesToHex(hash).slice(0, 12) : undefined);
    await offerSwap(job);
    await offerRootMarker(job, rows);
  }
  const reading: Reading = {
    kind: mapping.kind,
    format: source.format,
    encoding: source.encoding,
    delimiter: source.delimiter,
    sheet: source.isWorkbook ? sheet.name : undefined,
    sheets: source.isWorkbook ? source.sheets.map(({ name, hidden }) => ({ name, hidden })) : undefined,
    headerLine: layout.header < 0 ? 0 : layout.table.lines[layout.header],
    headerKey: headerKeyOf(layout),
    decimal: (styles.find(({ mark }) => mark === 'comma') ?? styles[0])?.mark,
    columns: describeColumns(layout, mapping),
    sample: describeSample(layout),
    questions: notes.questions,
    notices: notes.notices,
  };
  const cellsAt = (line: number): string[] => {
    const row = layout.table.rowAt(line);
    return row < 0 ? layout.headers.map(() => '') : cellsOf(layout, row);
  };
  options.onProgress?.(1);
  return { reading, rows, cellsAt, portable: portableTable(job, styles) };
}

/** A file to read, and read again with other settings. Only another encoding or delimiter parses it anew. */
export function openFile(file: FileBytes): { read(options: ReadOptions): Promise<ReadFile> } {
  let parsed: { key: string; source: Promise<Source> } | undefined;
  let hash: Promise<Uint8Array> | undefined;
  const hashOfFile = () => {
    hash ??= contentHash(file);
    return hash;
  };
  return {
    async read(options) {
      const key = JSON.stringify([options.settings.encoding, options.settings.delimiter]);
      if (parsed?.key !== key) parsed = { key, source: readSource(file, sourceOptions(options)) };
      const mine = parsed;
      const source = await mine.source.catch((error) => {
        // The cause may pass, as when the store could not be reached.
        if (parsed === mine) parsed = undefined;
        throw error;
      });
      return interpret(source, options, hashOfFile);
    },
  };
}
