import { hostOf, isHostListed } from '../../../base/web/hosts';
import type { Answer, GuardedClient } from '../client/guarded-client';
import { OutboundFailure } from '../failure';
import type { PictureLimits } from './limits';
import type { Download, Fetcher, FetchRequest, Provenance } from './steps';

// AVIF is not asked for: a host that has a choice would send it, and it is the slowest to decode.
const ACCEPT = 'image/jpeg,image/png,image/webp,image/gif,*/*;q=0.5';

type Fetched = Answer & { hops: URL[] };

const withoutQuery = (url: URL): string => url.origin + url.pathname;

function conditions({ etag, lastModified }: Provenance): Record<string, string> {
  return {
    ...(etag && { 'if-none-match': etag }),
    ...(lastModified && { 'if-modified-since': lastModified }),
  };
}

function downloadOf({ status, headers, body, hops }: Fetched): Download {
  if (status !== 200) {
    const isBusy = status >= 500 || status === 408 || status === 429;
    const host = hostOf(hops[hops.length - 1]);
    throw new OutboundFailure(isBusy ? 'hostBusy' : 'pictureMissing', { host, detail: status });
  }
  const provenance = {
    hops: hops.map(withoutQuery),
    etag: headers.etag,
    lastModified: headers['last-modified'],
  };
  return { provenance, bytes: body };
}

export function guardedFetcher(client: GuardedClient, limits: PictureLimits): Fetcher {
  const get = ({ address, hosts, signal }: FetchRequest, headers = {}): Promise<Fetched> =>
    client.get(address, {
      ...limits,
      headers: { accept: ACCEPT, ...headers },
      allows: (url) => isHostListed(hosts, url),
      signal,
    });
  const download = async (request: FetchRequest): Promise<Download> => downloadOf(await get(request));
  return {
    download,
    async downloadIfChanged(request, known) {
      const answer = await get(request, conditions(known));
      if (answer.status !== 304) return downloadOf(answer);
      // Where the redirects now lead to another file, "not modified" speaks of that one.
      const isSameFile = answer.hops.map(withoutQuery).join(' ') === known.hops.join(' ');
      return isSameFile ? undefined : download(request);
    },
  };
}
