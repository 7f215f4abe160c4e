const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/** Below the limit on a row, so that no row within a block can exceed it. */
export const BLOCK_BYTES = 1 << 19;

/** The scanner reads several bytes at once, so a block's buffer goes on for this many after it. */
export const SLACK = 8;
/** How many quotes from the end of a block are looked at to find where to cut it. */
const MOST_QUOTES = 200;

/**
 * Buffers that are used over and over, so that memory stays flat. They are shared with the other threads rather
 * than moved: once any buffer has been moved, V8 checks every later access for it, which slows the scan by a quarter.
 */
export class Buffers {
  private readonly free: SharedArrayBuffer[] = [];

  constructor(private readonly size = BLOCK_BYTES) {}

  take(): Buffer {
    return Buffer.from(this.free.pop() ?? new SharedArrayBuffer(this.size + SLACK), 0, this.size);
  }

  giveBack(block: Uint8Array): void {
    this.free.push(block.buffer as SharedArrayBuffer);
  }
}

/** After the last line end before `end`, or 0. */
function afterLine(bytes: Buffer, end: number): number {
  const before = bytes.subarray(0, end);
  const afterLf = before.lastIndexOf(LF) + 1;
  return afterLf + before.subarray(afterLf).lastIndexOf(CR) + 1;
}

/**
 * The quote after which `end` seems to be within a cell, or -1. The nearest quote that touches text tells: text before
 * it is what it closes, and text after it is what it opens. Each quote between that one and `end` turns it round.
 */
function openQuoteBefore(bytes: Buffer, end: number, delimiter: number): number {
  const isText = (at: number) => at >= 0 && ![delimiter, LF, CR, SPACE, QUOTE].includes(bytes[at]);
  const quoteBefore = (at: number) => (at > 0 ? bytes.lastIndexOf(QUOTE, at - 1) : -1);
  const last = quoteBefore(end);
  let isOpen = false;
  for (
    let at = last, seen = 0;
    at >= 0 && !isText(at - 1) && seen < MOST_QUOTES;
    at = quoteBefore(at), seen++
  ) {
    isOpen = !isOpen;
    if (isText(at + 1)) break;
  }
  return isOpen ? last : -1;
}

/** After the last line end that seems to end a row. A wrong guess costs only time. */
function cutOf(full: Buffer, delimiter: number): number {
  // A CR at the very end may yet be half of a CRLF.
  const end = full.at(-1) === CR ? full.length - 1 : full.length;
  const lastLine = afterLine(full, end);
  for (let cut = lastLine, tries = 0; cut > 0 && tries < MOST_QUOTES; tries++) {
    const quote = openQuoteBefore(full, cut, delimiter);
    if (quote < 0) return cut;
    cut = afterLine(full, quote);
  }
  return lastLine || end;
}

/** The bytes in blocks that end with a line, except the last block and those within a very long line. */
export async function* lineBlocks(
  chunks: AsyncIterable<Uint8Array>,
  buffers: Buffers,
  delimiter: number,
): AsyncGenerator<Buffer> {
  let block = buffers.take();
  let used = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; ) {
      const size = Math.min(chunk.length - at, block.length - used);
      // `set` copies into shared memory a byte at a time.
      block.fill(chunk.subarray(at, at + size), used, used + size);
      at += size;
      used += size;
      if (used < block.length) continue;
      const [full, cut] = [block, cutOf(block, delimiter)];
      block = buffers.take();
      used = full.copy(block, 0, cut);
      yield full.subarray(0, cut);
    }
  }
  // A block without a line end goes to the general reader whole, so an unended last line gets one of its own.
  const cut = afterLine(block, used);
  const rest = buffers.take();
  const restSize = block.copy(rest, 0, cut, used);
  if (cut > 0) yield block.subarray(0, cut);
  if (restSize > 0) yield rest.subarray(0, restSize);
}
