import { once } from 'node:events';
import { createInterface } from 'node:readline/promises';
import { styleText } from 'node:util';
import { inPieces } from '../base/lists/in-pieces';
import { printable } from '../base/text/printable';

// Results go to stdout; warnings, progress and questions to stderr.

// A failed write is heard through its callback. Unheard, the event would end the process with a stack trace.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/**
 * Waits where the reader is slower than we are. Returns false once it has gone, as `head` does.
 * That is no error, and no reason to leave an import unwritten.
 */
function writeOut(piece: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(piece, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') resolve(!error);
      else reject(error);
    });
  });
}

export async function writeAll(pieces: Iterable<string> | AsyncIterable<string | Uint8Array>): Promise<void> {
  for await (const piece of pieces) if (!(await writeOut(piece))) return;
}

export async function printLines(lines: readonly string[]): Promise<void> {
  await writeOut(lines.map((line) => `${printable(line)}\n`).join(''));
}

function* jsonTexts(value: unknown, lists: Record<string, readonly unknown[]>): Generator<string> {
  const whole = JSON.stringify(value, null, 2);
  const keys = Object.keys(lists);
  yield keys.length > 0 ? whole.slice(0, -2) : whole;
  for (const key of keys) {
    yield `,\n  "${key}": [`;
    for (const [at, item] of lists[key].entries()) yield `${at > 0 ? ',' : ''}\n    ${JSON.stringify(item)}`;
    yield '\n  ]';
  }
  yield keys.length > 0 ? '\n}\n' : '\n';
}

/** `lists` are more keys of the object, written an item at a time: two million problems fit no string. */
export async function printJson(
  value: unknown,
  lists: Record<string, readonly unknown[]> = {},
): Promise<void> {
  for (const piece of inPieces(jsonTexts(value, lists))) {
    // JSON leaves the second range of control characters as it is, and some terminals obey it.
    if (!(await writeOut(piece.replace(/[\u007f-\u009f]/g, printable)))) return;
  }
}

/** An ISO moment without its milliseconds. */
export function toSeconds(moment: string): string {
  return moment.replace(/\.\d+Z$/, 'Z');
}

/** Columns padded to their widest cell. */
export function printTable(rows: readonly string[][]): Promise<void> {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0),
  );
  return printLines(
    rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    ),
  );
}

const COLOURS = { error: 'red', problem: 'yellow', notice: 'cyan' } as const;

export function warn(label: keyof typeof COLOURS, message: string): void {
  const colourful = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const lead = colourful ? styleText(COLOURS[label], `${label}:`, { validateStream: false }) : `${label}:`;
  // Only our own layout, a break and an indent, passes. Any other break is spelt out.
  process.stderr.write(`${lead} ${message.split('\n  ').map(printable).join('\n  ')}\n`);
}

export const notice = (message: string): void => warn('notice', message);

/** Shows what is going on, on a terminal, for as long as the work takes. */
export async function during<T>(doing: string, work: Promise<T>): Promise<T> {
  if (!process.stderr.isTTY) return work;
  process.stderr.write(`${doing}…`);
  try {
    return await work;
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}

export function canAsk(): boolean {
  return Boolean(process.stdin.isTTY && process.stderr.isTTY) && !process.stdin.readableEnded;
}

/** A closed input or Ctrl+C answers with nothing. A `secret` answer is not echoed. */
export async function ask(question: string, secret = false): Promise<string> {
  if (secret) process.stderr.write(question);
  const reader = createInterface({
    input: process.stdin,
    output: secret ? undefined : process.stderr,
    terminal: true,
  });
  try {
    return await Promise.race([
      reader.question(question).catch(() => ''),
      once(reader, 'close').then(() => ''),
    ]);
  } finally {
    reader.close();
    if (secret) process.stderr.write('\n');
  }
}

export async function confirmed(yes: boolean | undefined): Promise<boolean> {
  return Boolean(yes) || (canAsk() && /^y(es)?$/i.test((await ask('Continue? [y/N] ')).trim()));
}
