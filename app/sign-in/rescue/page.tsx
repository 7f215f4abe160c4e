import type { Metadata } from 'next';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { RescueForm } from '@/components/sign-in/rescue-form';
import { signInConfig } from '@/lib/http/config';

export const metadata: Metadata = { title: 'Sign in as an admin' };

export default async function Page(): Promise<ReactNode> {
  // Reading the request keeps the setting from being fixed at build time.
  await headers();
  return signInConfig() ? <RescueForm /> : redirect('/');
}
