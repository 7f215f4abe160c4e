'use server';

import { headers } from 'next/headers';
import type { Receipt } from '@/lib/core/receipt';
import type { Result } from '@/lib/core/result';
import { Refusal } from '@/lib/read/refusal';
import { identify } from '@/lib/server/identify';
import type { Caller } from '@/lib/service/access';
import { attempt } from '@/lib/service/failure';
import { takeBatch } from '@/lib/service/jobs/lanes';
import { runJob } from '@/lib/service/jobs/run-job';
import { loadSample } from '@/lib/service/sample';
import { changeUser, type UserChange } from '@/lib/service/users';

/** Failures come back as data, since Next.js hides a thrown error's message in production. */
async function act<T>(work: (caller: Caller) => Promise<T>): Promise<Result<T>> {
  const sent = await headers();
  return attempt(async () => work(await identify(sent)));
}

export async function commitAction(request: Blob): Promise<Result<Receipt>> {
  return act(async (caller) => {
    if (!(request instanceof Blob)) throw new Refusal('badRequest', 'The batch is missing.');
    const { body, lane } = await takeBatch(caller, request);
    return runJob(caller, 'commit', { body }, { lane });
  });
}

export async function loadSampleAction(): Promise<Result<void>> {
  return act(loadSample);
}

export async function setIdMatchingAction(value: string): Promise<Result<void>> {
  return act((caller) => runJob(caller, 'setIdMatching', { value }, { lane: 'heavy' }));
}

export async function changeUserAction(change: UserChange): Promise<Result<unknown>> {
  return act((caller) => changeUser(caller, change));
}
