import { type Remote, wrap } from 'comlink';
import type { Planner } from './worker/planner';

export type RunningPlanner = {
  planner: Remote<Planner>;
  /** Rejects if the worker can't be loaded or dies, since its calls would then never answer. */
  broken: Promise<never>;
  /** Ends the worker, and with it its requests. */
  stop(): void;
};

export function startPlanner(): RunningPlanner {
  const worker = new Worker(new URL('./worker/main.ts', import.meta.url));
  const broken = new Promise<never>((_, reject) => {
    worker.onerror = () =>
      reject(new Error("The page's reader could not run. Check that Tallytree is running, then try again."));
  });
  broken.catch(() => {});
  return { planner: wrap<Planner>(worker), broken, stop: () => worker.terminate() };
}
