import { createContext, use } from 'react';
import type { Result } from '@/lib/base/result';
import type { Receipt } from '@/lib/core/model/receipt';
import type { UserChange } from '@/lib/service/accounts/users';
import type { ProfileChange } from '@/lib/service/profiles/profiles';
import type { HostsChange } from '@/lib/service/upkeep/picture-hosts';
import type { Delivery } from '@/lib/service/webhooks/send';
import type { SendRequest } from '@/lib/service/webhooks/webhooks';

/** The server actions. The layout hands them down, so that no screen imports the app that shows it. */
export type Actions = {
  commit(request: Blob): Promise<Result<Receipt>>;
  loadSample(): Promise<Result<void>>;
  setIdMatching(value: string): Promise<Result<void>>;
  changeProfile(change: ProfileChange): Promise<Result<void>>;
  changeUser(change: UserChange): Promise<Result<unknown>>;
  changePictureHosts(change: HostsChange): Promise<Result<void>>;
  addWebhook(url: string): Promise<Result<{ secret: string }>>;
  removeWebhook(id: string): Promise<Result<void>>;
  sendWebhook(request: SendRequest): Promise<Result<Delivery | null>>;
};

export const ActionsContext = createContext<Actions | null>(null);

export function useActions(): Actions {
  return use(ActionsContext) as Actions;
}
