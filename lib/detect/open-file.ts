import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import CRC32 from 'crc-32';
import { caselessKey } from '../base/ids';
import { withoutUndefined } from '../base/without-undefined';
import { readRows } from '../core/rows/read-rows';
import { ownCells } from '../core/rows/row-faults';
import { blobChunks } from '../formats/chunks';
import type { FileBytes } from '../formats/file-bytes';
import { readSource } from '../formats/read-source';
import type { Source, SourceOptions } from '../formats/source';
import { checkRows } from './checks/check-rows';
import { offerRootMarker } from './checks/offers';
import { Decisions } from './decisions';
import { describeColumns, describeSample, headerKeyOf, tellEncoding, tellMeasureNames } from './describe';
import { detect } from './detect';
import { chooseSheet } from './layout/choose-sheet';
import { headingTest } from './layout/find-header';
import { levelColumns, pinnedSettings } from './pin';
import { portableTable } from './problems-file/portable';
import { sheetByProfile, textSettings } from './profiles/profile-format';
import { recognise } from './profiles/recognise';
import type { ProfileToRead } from './profiles/saved-reading';
import { probe } from './sample';
import { isInGlossary } from './sheet/headers/meaning';
import { tellBasics } from './tell-basics';
import type { DetectOptions, ReadFile, Reading, Settings } from './types';

/** The share of the work that parsing takes. */
const PARSING = 0.7;

export function sourceOptions({ settings, hints, profile, onProgress }: DetectOptions): SourceOptions {
  const columns = new Set(profile?.reading.columns.filter(Boolean).map(caselessKey));
  const isName = headingTest(settings, hints);
  // The header shows the delimiter where a preamble has more lines than the table, so any known word counts.
  const isHeading = (text: string): boolean => isName(text) || (Boolean(settings.auto) && isInGlossary(text));
  return {
    encoding: settings.encoding,
    delimiter: settings.delimiter,
    quote: settings.asWritten ? '"' : undefined,
    isHeading: columns.size > 0 ? (text) => columns.has(caselessKey(text)) : isHeading,
    countKnown: async (texts) => texts.filter((await probe(hints, texts)).isAny).length,
    onProgress: (done) => onProgress?.(done * PARSING),
  };
}

async function sha256Of(file: FileBytes): Promise<Uint8Array> {
  const hash = sha256.create();
  for await (const chunk of blobChunks(file)) hash.update(chunk);
  return hash.digest();
}

/** Every import pays for this one, and a false match costs only a notice. So it is a checksum, with the size. */
async function checksumOf(file: FileBytes): Promise<string> {
  let sum = 0;
  for await (const chunk of blobChunks(file)) sum = CRC32.buf(chunk, sum);
  return [file.size, sum >>> 0].map((part) => part.toString(16).padStart(12, '0')).join('');
}

async function readFrom(
  source: Source,
  options: DetectOptions,
  hashOfFile: () => Promise<Uint8Array>,
): Promise<ReadFile> {
  const { settings, hints, edits, profile } = options;
  const decisions = new Decisions();
  if (source.guess) tellEncoding(source.guess, decisions);
  const named = settings.sheet ?? (profile && sheetByProfile(source, profile.reading, decisions));
  const sheet = await chooseSheet(source, { ...settings, sheet: named }, hints, decisions);
  const parsed = {
    ...source,
    table: sheet.table(),
    sheet: source.isWorkbook ? sheet.name : undefined,
    async idPrefix() {
      const hash = sha256.create().update(await hashOfFile());
      return bytesToHex(hash.update(utf8ToBytes(sheet.name)).digest()).slice(0, 12);
    },
  };
  // Until the encoding and the sheet are settled, what the user named may not be there, and other questions must wait.
  const detected = decisions.isBlocked
    ? await detect(
        parsed,
        {
          ...options,
          profile: undefined,
          settings: { auto: settings.auto, kind: profile?.reading.settings.kind ?? settings.kind },
        },
        new Decisions(),
      )
    : await detect(parsed, options, decisions);
  const { layout, mapping, styles } = detected;

  const read =
    detected.recipe && !decisions.isBlocked
      ? await readRows(parsed.table, detected.recipe, hints, edits)
      : undefined;
  if (read && detected.recipe) {
    tellMeasureNames(layout, mapping, decisions);
    await checkRows(detected, read.rows, detected.recipe, settings);
    await offerRootMarker(detected, read.rows);
    tellBasics(
      detected,
      source,
      detected.inherited ? { ...detected.settings, delimiter: source.delimiter } : settings,
    );
  }
  // What was read may raise a question of its own.
  const recipe = decisions.isBlocked ? undefined : detected.recipe;
  const { rows, notices = [] } = (recipe && read) ?? {};
  const reading: Reading = {
    kind: mapping.kind,
    format: source.format,
    encoding: source.encoding,
    delimiter: source.delimiter,
    sheet: parsed.sheet,
    sheets: source.isWorkbook ? source.sheets.map(({ name, hidden }) => ({ name, hidden })) : undefined,
    headerLine: layout.header < 0 ? 0 : layout.table.lines[layout.header],
    headerRows: layout.headerRows,
    dataRows: layout.rows.length,
    headerKey: headerKeyOf(layout),
    decimal: (styles.find(({ mark }) => mark === 'comma') ?? styles[0])?.mark,
    columns: describeColumns(detected, detected.recipe),
    sample: describeSample(layout),
    levels: levelColumns(mapping),
    fillsDown: recipe?.place && 'fillsDown' in recipe.place ? recipe.place.fillsDown : undefined,
    pinned: detected.recipe ? pinnedSettings(detected, detected.recipe) : detected.settings,
    decisions: decisions.list,
    questions: decisions.questions,
    notices: [...source.notices, ...decisions.notices, ...notices],
  };
  const cellsAt = (line: number): string[] => {
    const row = layout.table.rowAt(line);
    return row < 0 ? layout.headers.map(() => '') : ownCells(layout.table.cells(row), layout);
  };
  options.onProgress?.(1);
  const passedOver = Array.from(layout.passedOver, ([row, reason]) => ({
    line: layout.table.lines[row],
    reason,
  }));
  passedOver.sort((a, b) => a.line - b.line);
  return {
    reading,
    recipe,
    rows,
    inherited: detected.inherited,
    passedOver,
    cellsAt,
    portable: portableTable(detected, rows),
  };
}

export type OpenFile = {
  read(options: DetectOptions): Promise<ReadFile>;
  recognise(
    options: DetectOptions,
    profiles: readonly ProfileToRead[],
  ): Promise<ReturnType<typeof recognise>>;
  /** Tells the file's bytes from others. It is stored, so it must stay as it is. */
  contentHash(): Promise<string>;
};

const parsingKey = ({ encoding, delimiter, asWritten }: Settings): string =>
  JSON.stringify([encoding, delimiter, asWritten]);

/** A file to read, and read again with other settings. Only another encoding, delimiter or quote parses it anew. */
export function openFile(file: FileBytes): OpenFile {
  let parsed: { key: string; source: Promise<Source> } | undefined;
  let hash: Promise<Uint8Array> | undefined;
  let checksum: Promise<string> | undefined;
  const hashOfFile = () => {
    hash ??= sha256Of(file);
    return hash;
  };
  const parse = (key: string, work: () => Promise<Source>): Promise<Source> => {
    if (parsed?.key !== key) parsed = { key, source: work() };
    const mine = parsed;
    return mine.source.catch((error) => {
      // The cause may pass, as when the store could not be reached.
      if (parsed === mine) parsed = undefined;
      throw error;
    });
  };
  const sourceFor = (options: DetectOptions): Promise<Source> =>
    parse(parsingKey(options.settings), () => readSource(file, sourceOptions(options)));
  const sourceByProfile = (options: DetectOptions, { name, reading }: ProfileToRead): Promise<Source> =>
    parse(parsingKey(options.settings) + name, async () => {
      const source = await sourceFor(options);
      const settings = { ...textSettings(source, reading), ...withoutUndefined(options.settings) };
      const { encoding = source.encoding, delimiter } = settings;
      if (encoding !== source.encoding || delimiter !== options.settings.delimiter)
        return readSource(file, sourceOptions({ ...options, settings }));
      return settings.encoding ? { ...source, guess: undefined } : source;
    });
  return {
    async read(options) {
      const { profile, settings } = options;
      if (!profile) return readFrom(await sourceFor(options), options, hashOfFile);
      const byProfile = {
        ...options,
        settings: { ...settings, asWritten: settings.asWritten ?? profile.reading.settings.asWritten },
      };
      return readFrom(await sourceByProfile(byProfile, profile), byProfile, hashOfFile);
    },
    recognise: async (options, profiles) => recognise(await sourceFor(options), profiles),
    contentHash() {
      checksum ??= checksumOf(file);
      return checksum;
    },
  };
}
