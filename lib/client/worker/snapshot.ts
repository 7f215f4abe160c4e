import { Refusal } from '../../base/refusal';
import { type FileBytes, inMemory } from '../../formats/file-bytes';
import { MAX_FILE_BYTES } from '../../formats/limits';

/** A larger copy is left to the browser, which keeps it outside the tab's memory. */
const MOST_HELD_BYTES = 32_000_000;

/** The file's bytes as they are now. A `File` stops being readable once someone saves over it. */
export async function snapshot(file: Blob): Promise<FileBytes> {
  // The reader refuses it by its size.
  if (file.size > MAX_FILE_BYTES) return file;
  try {
    const bytes = await file.arrayBuffer();
    return bytes.byteLength > MOST_HELD_BYTES ? new Blob([bytes]) : inMemory(bytes);
  } catch {
    throw new Refusal(
      'unreadable',
      "The browser can't read it. Is it a folder, or was it moved or saved anew? Choose the file again.",
    );
  }
}
