import type { Metadata } from 'next';
import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { SignInForm } from '@/components/sign-in/sign-in-form';
import { signInWays } from '@/lib/http/config';
import { REFUSAL_COOKIE } from '@/lib/http/sign-in/refusal-cookie';
import { parameter, type SearchParams } from '../render';

export const metadata: Metadata = { title: 'Sign in' };

export default async function Page(props: SearchParams): Promise<ReactNode> {
  // Reading the request keeps the setting from being fixed at build time.
  const refused = (await parameter(props, 'refused')) !== undefined;
  const refusal = refused ? (await cookies()).get(REFUSAL_COOKIE)?.value : undefined;
  const ways = signInWays();
  return ways ? <SignInForm ways={ways} refusal={refusal} /> : redirect('/');
}
