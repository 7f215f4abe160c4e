/** Why a picture is not shown. `host` is the one at fault, if any is. */
export type PictureFailure = { code: string; message: string; host?: string };

/** `done` gets the address that was asked, which the browser has in its cache unless it failed. */
export type WantedPicture = {
  url: string;
  isInSight(): boolean;
  done(failure: PictureFailure | undefined, src: string): void;
};

/** Over HTTP/1.1 a browser opens six connections to a host, and the page's own requests need some of them. */
function mostAtOnce(): number {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return /^h[23]/.test(page?.nextHopProtocol ?? '') ? 12 : 4;
}

type Job = { wanted: WantedPicture; signal: AbortSignal };

const waiting = new Set<Job>();
let running = 0;

/** Gives whether that settled it. */
async function load({ wanted, signal }: Job, when: 'now' | 'later' | 'never'): Promise<boolean> {
  let failure: PictureFailure | undefined;
  try {
    const response = await fetch(`${wanted.url}&fetch=${when}`, { signal });
    if (response.status === 204) return false;
    if (response.ok) await response.blob();
    else {
      const { code, detail, host } = await response.json();
      failure = { code, message: detail, host };
    }
  } catch {
    failure = { code: 'connection', message: 'Tallytree could not be reached.' };
  }
  if (!signal.aborted) wanted.done(failure, `${wanted.url}&fetch=${when}`);
  return true;
}

function startMore(): void {
  while (waiting.size > 0 && running < mostAtOnce()) {
    const all = [...waiting];
    const next = all.find(({ wanted }) => wanted.isInSight()) ?? all[0];
    waiting.delete(next);
    running++;
    load(next, next.wanted.isInSight() ? 'now' : 'later').then(() => {
      running--;
      startMore();
    });
  }
}

/**
 * Has a thumbnail made, those in sight first, and gives the function that withdraws the request.
 * An `img` alone could be neither queued nor cancelled, and would not tell why it failed.
 */
export function askForPicture(wanted: WantedPicture): () => void {
  const stop = new AbortController();
  const job = { wanted, signal: stop.signal };
  // A cached one is there at once, and must not wait for a turn behind a slow host.
  load(job, 'never').then((isSettled) => {
    if (isSettled || job.signal.aborted) return;
    waiting.add(job);
    startMore();
  });
  return () => {
    waiting.delete(job);
    stop.abort();
  };
}
