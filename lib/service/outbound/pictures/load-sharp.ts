import type sharp from 'sharp';
import { OutboundFailure } from '../failure';

const LOADERS = ['Jpeg', 'Png', 'Webp', 'Heif', 'Nsgif'].map((format) => `VipsForeignLoad${format}Buffer`);

let loading: Promise<typeof sharp> | undefined;

async function load(): Promise<typeof sharp> {
  const { default: library } = await import('sharp').catch((error: NodeJS.ErrnoException) => {
    // Node's own sentence for a missing package has the server's paths in it.
    throw new OutboundFailure('noDecoder', { detail: error.code ?? error.message.split('\n')[0] });
  });
  // No other parser, such as that of SVG, gets to see a stranger's bytes.
  library.block({ operation: ['VipsForeignLoad'] });
  library.unblock({ operation: LOADERS });
  // Its cache would keep sources in memory that are never asked for again.
  library.cache(false);
  return library;
}

/** On demand, since sharp is native code that a platform may lack, and most stores have no pictures. */
export function loadSharp(): Promise<typeof sharp> {
  loading ??= load();
  return loading;
}
