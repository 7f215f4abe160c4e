import { pipeline } from 'node:stream/promises';
import { Busboy } from '@fastify/busboy';
import { isRefusal, Refusal } from '../../base/refusal';
import { quoted } from '../../base/wording';
import { MAX_FILE_BYTES } from '../../formats/limits';
import type { Bytes } from '../../service/jobs/jobs';
import { tooLarge } from '../admit-body';
import type { Spool } from '../wire/spool';

/** Only a form gives the file's `name`. */
export type Upload = { bytes: Bytes; name?: string };

/** Without a boundary it is a bare file under the wrong type, as some clients send it. */
const FORM_TYPE = /^multipart\/form-data\s*;.*\bboundary=/i;
const FORM_START = /^\s*--\S+\r?\n(?:[\w-]+:.*\r?\n)*content-disposition:\s*(?:form-data|attachment)/i;

function badForm(fault: string): Refusal {
  return new Refusal(
    'badRequest',
    `${fault} Send one file, as the body or as in curl -F file=@a.csv, and the parameters in the query.`,
  );
}

/** The file is written over the start of `room`, which is as long as the whole form. */
async function readForm(type: string, body: Spool, room: Bytes): Promise<Upload> {
  let name: string | undefined;
  let length = 0;
  const form = new Busboy({ headers: { 'content-type': type } });
  // A `strict` that was sent as a field must not pass for a lenient import.
  form.on('field', (field) => form.destroy(badForm(`The form's field ${quoted(field ?? '')} is no file.`)));
  form.on('file', (_, file, fileName, encoding) => {
    file.on('error', (error) => form.destroy(error));
    if (name !== undefined) form.destroy(badForm('The form has more than one file.'));
    if (!/^(7bit|8bit|binary)$/.test(encoding))
      form.destroy(badForm(`The form's file is encoded as ${quoted(encoding)}.`));
    name = fileName ?? '';
    file.on('data', (bytes: Buffer) => {
      room.set(bytes, length);
      length += bytes.length;
    });
  });
  await pipeline(body.read(), form);
  if (name === undefined) throw badForm('The form has no file.');
  return { bytes: room.subarray(0, length), name };
}

async function readBare(body: Spool, room: Bytes): Promise<Upload> {
  let length = 0;
  for await (const bytes of body.read()) {
    room.set(bytes, length);
    length += bytes.length;
  }
  // Read as a file, its boundaries would be rows.
  if (FORM_START.test(new TextDecoder().decode(room.subarray(0, 1000))))
    throw badForm('The body is a form, but its Content-Type is not multipart/form-data with a boundary.');
  return { bytes: room };
}

/** The file that a request carries: its body, or the one file of its form. */
export async function readUpload(headers: Headers, body: Spool): Promise<Upload> {
  const type = headers.get('content-type') ?? '';
  const room = new Uint8Array(body.size);
  const upload = FORM_TYPE.test(type)
    ? await readForm(type, body, room).catch((error: unknown) => {
        throw isRefusal(error) ? error : badForm('The form is damaged, or was cut short.');
      })
    : await readBare(body, room);
  if (upload.bytes.length > MAX_FILE_BYTES) throw tooLarge('file');
  return upload;
}
