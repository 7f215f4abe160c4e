'use server';

import { headers } from 'next/headers';
import { Refusal } from '@/lib/base/refusal';
import type { Result } from '@/lib/base/result';
import type { Receipt } from '@/lib/core/model/receipt';
import { identify } from '@/lib/http/identify';
import type { Caller } from '@/lib/service/access';
import { changeUser, type UserChange } from '@/lib/service/accounts/users';
import { attempt } from '@/lib/service/failure';
import { loadSample } from '@/lib/service/imports/sample';
import { takeBatch } from '@/lib/service/jobs/lanes';
import { runJob } from '@/lib/service/jobs/run-job';
import { changeProfile, type ProfileChange } from '@/lib/service/profiles/profiles';
import { changePictureHosts, type HostsChange } from '@/lib/service/upkeep/picture-hosts';
import type { Delivery } from '@/lib/service/webhooks/send';
import { addWebhook, removeWebhook, type SendRequest, sendNow } from '@/lib/service/webhooks/webhooks';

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

export async function changeProfileAction(change: ProfileChange): Promise<Result<void>> {
  return act((caller) => changeProfile(caller, change));
}

export async function changeUserAction(change: UserChange): Promise<Result<unknown>> {
  return act((caller) => changeUser(caller, change));
}

export async function changePictureHostsAction(change: HostsChange): Promise<Result<void>> {
  return act((caller) => changePictureHosts(caller, change));
}

export async function addWebhookAction(url: string): Promise<Result<{ secret: string }>> {
  return act((caller) => addWebhook(caller, url));
}

export async function removeWebhookAction(id: string): Promise<Result<void>> {
  return act((caller) => removeWebhook(caller, id));
}

export async function sendWebhookAction(request: SendRequest): Promise<Result<Delivery | null>> {
  return act((caller) => sendNow(caller, request));
}
