const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

/** Below the limit on a row, so that no row within a block can exceed it. */
export const BLOCK_BYTES = 1 << 19;

/**
 * Buffers that are used over and over, so that memory stays flat. They are shared with the other threads rather
 * than moved: once any buffer has been moved, V8 checks every later access for it, which slows the scan by a quarter.
 */
export class Buffers {
  private readonly free: SharedArrayBuffer[] = [];

  constructor(private readonly size = BLOCK_BYTES) {}

  take(): Buffer {
    return Buffer.from(this.free.pop() ?? new SharedArrayBuffer(this.size));
  }

  giveBack(block: Uint8Array): void {
    this.free.push(block.buffer as SharedArrayBuffer);
  }
}

/** After the last line end. A CR at the very end may yet be half of a CRLF. */
function cutOf(full: Buffer): number {
  const lastLf = full.lastIndexOf(LF);
  const afterLine = lastLf >= 0 ? lastLf + 1 : full.subarray(0, -1).lastIndexOf(CR) + 1;
  return afterLine || (full.at(-1) === CR ? full.length - 1 : full.length);
}

/** The bytes in blocks that end with a line, except the last block and those within a very long line. */
export async function* lineBlocks(
  chunks: AsyncIterable<Uint8Array>,
  buffers: Buffers,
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
      const [full, cut] = [block, cutOf(block)];
      block = buffers.take();
      used = full.copy(block, 0, cut);
      yield full.subarray(0, cut);
    }
  }
  if (used > 0) yield block.subarray(0, used);
}

/**
 * Whether every line of a block is a whole row: each quote opens a cell and closes it on the same line.
 * Only such a block can go to another thread, since the next one is then sure to start with a row.
 */
export function hasRowALine(block: Buffer, delimiter: number): boolean {
  if (block.at(-1) !== LF && block.at(-1) !== CR) return false;
  const isBorder = (byte: number) => byte === delimiter || byte === LF || byte === CR;
  for (let open = block.indexOf(QUOTE); open >= 0; ) {
    let before = open - 1;
    while (before >= 0 && block[before] === SPACE && delimiter !== SPACE) before--;
    if (before >= 0 && !isBorder(block[before])) return false;
    let at = open + 1;
    for (; block[at] !== QUOTE || block[++at] === QUOTE; at++)
      if (block[at] === LF || block[at] === CR) return false;
    if (!isBorder(block[at])) return false;
    // The next quote is often near, and a call to find it costs more than a few steps.
    const near = Math.min(at + 16, block.length);
    while (at < near && block[at] !== QUOTE) at++;
    open = at < near ? at : block.indexOf(QUOTE, at);
  }
  return true;
}
