/** Why a picture is not shown. `host` is the one at fault, if any is. */
export type PictureFailure = { code: string; message: string; host?: string };

export type WantedPicture = { url: string; isInSight(): boolean; done(failure?: PictureFailure): void };

/** Over HTTP/1.1 a browser opens six connections to a host, and the page's own requests need some of them. */
function mostAtOnce(): number {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return /^h[23]/.test(page?.nextHopProtocol ?? '') ? 12 : 4;
}

const waiting = new Set<WantedPicture>();
const running = new Map<WantedPicture, AbortController>();

async function load(url: string, signal: AbortSignal): Promise<PictureFailure | undefined> {
  try {
    const response = await fetch(url, { signal });
    if (response.ok) return void (await response.blob());
    const { code, detail, host } = await response.json();
    return { code, message: detail, host };
  } catch {
    return { code: 'connection', message: 'Tallytree could not be reached.' };
  }
}

function startMore(): void {
  while (waiting.size > 0 && running.size < mostAtOnce()) {
    const all = [...waiting];
    const next = all.find((one) => one.isInSight()) ?? all[0];
    const stop = new AbortController();
    waiting.delete(next);
    running.set(next, stop);
    load(next.isInSight() ? next.url : `${next.url}&ahead=true`, stop.signal).then((failure) => {
      running.delete(next);
      if (!stop.signal.aborted) next.done(failure);
      startMore();
    });
  }
}

/**
 * Has a thumbnail made, those in sight first, and gives the function that withdraws the request.
 * An `img` alone could be neither queued nor cancelled, and would not tell why it failed.
 */
export function askForPicture(wanted: WantedPicture): () => void {
  waiting.add(wanted);
  // After the others that came into sight with it.
  setTimeout(startMore);
  return () => {
    waiting.delete(wanted);
    running.get(wanted)?.abort();
  };
}
