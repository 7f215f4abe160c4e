import { Refusal } from '../../base/refusal';
import { grouped, listed, quoted } from '../../base/wording';
import { MAX_FILE_BYTES } from '../limits';
import { fileTooLarge } from '../over-limit';
import type { Zip } from './zip';

/** Folders, and what macOS and Windows put into them unasked. */
const NOT_A_FILE = /\/$|(?:^|\/)(?:__MACOSX\/|\._|(?:\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** The one file in an archive. */
export function onlyFile(zip: Zip): Uint8Array<ArrayBuffer> {
  const files = zip.entries.filter(({ name }) => !NOT_A_FILE.test(name));
  if (files.length === 0) throw new Refusal('emptyFile', 'The ZIP archive is empty.');
  if (files.length > 1)
    throw new Refusal(
      'unknownFormat',
      `The ZIP archive holds ${grouped(files.length)} files: ${listed(files.map(({ name }) => quoted(name)))}. Unpack it and import them one by one.`,
    );
  const [{ name, size }] = files;
  if (size > MAX_FILE_BYTES) throw fileTooLarge(true);
  return zip.bytesOf(name);
}
