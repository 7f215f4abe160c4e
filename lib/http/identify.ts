import { type Caller, localActor } from '../service/access';
import { actorOfToken } from '../service/accounts/tokens';
import { packageFile } from '../service/home';
import { sharedStore } from '../store/open-store';
import { signInConfig } from './config';

/** Who sent a request: a token's holder, a signed-in user, or without sign-in the machine's owner. */
export async function identify(headers: Headers): Promise<Caller> {
  // Refuses where Next.js was started by itself, without the guards of `serve` in front.
  packageFile();
  const store = await sharedStore();
  const token = /^Bearer\s+(\S+)$/i.exec(headers.get('authorization') ?? '')?.[1];
  if (token) return { store, actor: await actorOfToken(store, token) };
  const signIn = signInConfig();
  if (!signIn) return { store, actor: localActor() };
  const { sharedAuth } = await import('./auth');
  return { store, actor: await sharedAuth(store, signIn).actorOf(headers) };
}

/** Signs a user in or out. Without sign-in there are no such routes. */
export async function answerAuthRequest(request: Request): Promise<Response> {
  const signIn = signInConfig();
  if (!signIn) return new Response(null, { status: 404 });
  const { sharedAuth } = await import('./auth');
  return sharedAuth(await sharedStore(), signIn).handler(request);
}
