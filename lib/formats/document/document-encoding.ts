import { Decoder, markedEncoding } from '../encoding/decode';
import type { Chunks } from '../encoding/evidence';
import { guessEncoding } from '../encoding/guess-encoding';
import { loadEncoding } from '../encoding/load-encoding';
import type { Source, SourceOptions } from '../source';
import { certainEncoding } from '../text/read-text';

const DECLARATION = /<(?:meta\s[^<>]*charset|\?xml\s[^<>]*encoding)\s*=[\s"']*([\w:.-]+)/i;

async function isUtf8(chunks: Chunks): Promise<boolean> {
  const decoder = new Decoder('utf-8');
  for await (const chunk of chunks) {
    decoder.push(chunk);
    if (decoder.strayBytes > 0) return false;
  }
  decoder.end();
  return decoder.strayBytes === 0;
}

/** The first of the names that is a code page. Those of Unicode and ASCII are left out, since the bytes have belied them. */
async function declaredEncoding(names: (string | undefined)[]): Promise<string | undefined> {
  for (const name of names) {
    if (name === undefined || /^(?:utf|unicode|(?:us-)?ascii)/i.test(name)) continue;
    try {
      return await loadEncoding(name);
    } catch {
      // A name that is not known declares nothing.
    }
  }
  return undefined;
}

/**
 * The encoding that the user names or the first bytes mark; else UTF-8 if the bytes are that, whatever a template
 * declares; else what the file or its `envelope` declares; else a guess.
 */
export async function documentEncoding(
  head: Uint8Array,
  open: () => Chunks,
  options: SourceOptions,
  envelope?: string,
): Promise<{ encoding: string } & Pick<Source, 'guess'>> {
  const certain = options.encoding ? await certainEncoding(head, options.encoding) : markedEncoding(head);
  if (certain) return { encoding: certain };
  const declared = await declaredEncoding([envelope, DECLARATION.exec(new TextDecoder().decode(head))?.[1]]);
  // ISO-2022 writes every character in bytes of ASCII.
  if (!declared?.startsWith('iso-2022') && (await isUtf8(open()))) return { encoding: 'utf-8' };
  if (declared) return { encoding: declared };
  const guess = await guessEncoding(open(), options.countKnown);
  return { encoding: guess.encoding, guess };
}
