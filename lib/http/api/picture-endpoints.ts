import * as z from 'zod';
import { PICTURE_SIZES } from '../../base/web/picture-sizes';
import { OutboundFailure } from '../../service/outbound/failure';
import { objectPicture } from '../../service/outbound/object-picture';
import { text } from '../../service/validate';
import { problemResponse } from '../problem';
import { byQuery, type Endpoint, endpoint } from './endpoint';

/** Short, since a browser then shows it without asking who may see it. */
const KEPT_SECONDS = 60;

const readPicture = endpoint({
  name: 'readPicture',
  summary: "Read a thumbnail of an object's picture.",
  method: 'GET',
  path: '/objects/{id}/picture',
  role: 'viewer',
  parameters: z.object({
    id: text,
    size: z.literal(PICTURE_SIZES).default(PICTURE_SIZES[0]).describe('The most pixels on a side.'),
    fetch: z
      .enum(['now', 'later', 'never'])
      .default('now')
      .describe('If it is not cached: later lets those for now go first, and never answers 204.'),
    version: text.optional().describe('Any text. Another one makes a browser ask anew.'),
    'If-None-Match': text.optional(),
  }),
  answer: ['image/webp'],
  async run(caller, { id, size, fetch, 'If-None-Match': known }, { signal }) {
    try {
      const { bytes, type, etag } = await objectPicture(caller, id, {
        size,
        inSight: fetch === 'now',
        cachedOnly: fetch === 'never',
        signal,
      });
      const headers = { etag, 'cache-control': `private, max-age=${KEPT_SECONDS}` };
      if (known?.includes(etag)) return new Response(null, { status: 304, headers });
      return new Response(bytes as Uint8Array<ArrayBuffer>, {
        headers: { ...headers, 'content-type': type, 'content-length': String(bytes.length) },
      });
    } catch (error) {
      signal.throwIfAborted();
      if (!(error instanceof OutboundFailure)) throw error;
      if (error.code === 'notCached') return new Response(null, { status: 204 });
      return problemResponse(error, { host: error.host });
    }
  },
});

export const PICTURE_ENDPOINTS: Endpoint[] = [readPicture, byQuery(readPicture, '/picture')];
