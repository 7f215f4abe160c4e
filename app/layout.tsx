import type { Metadata } from 'next';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { Providers } from '@/components/shell/providers';
import { SiteHeader } from '@/components/shell/site-header';
import { identify } from '@/lib/http/identify';
import { attempt } from '@/lib/service/failure';
import {
  addWebhookAction,
  changePictureHostsAction,
  changeProfileAction,
  changeUserAction,
  commitAction,
  loadSampleAction,
  removeWebhookAction,
  sendWebhookAction,
  setIdMatchingAction,
} from './actions';
import './styles/base.css';
import './styles/controls.css';
import './styles/lists.css';
import './styles/import.css';
import './styles/tree.css';
import './styles/sheet.css';
import './styles/past.css';
import './styles/pictures.css';
import './styles/questions.css';
import './styles/print.css';

export const metadata: Metadata = {
  title: { default: 'Import · Tallytree', template: '%s · Tallytree' },
  icons: '/icon.svg',
};

const ACTIONS = {
  commit: commitAction,
  loadSample: loadSampleAction,
  setIdMatching: setIdMatchingAction,
  changeProfile: changeProfileAction,
  changeUser: changeUserAction,
  changePictureHosts: changePictureHostsAction,
  addWebhook: addWebhookAction,
  removeWebhook: removeWebhookAction,
  sendWebhook: sendWebhookAction,
};

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const sent = await headers();
  // The page says what went wrong.
  const caller = await attempt(() => identify(sent));
  return (
    <html lang="en">
      <body>
        <Providers actor={caller.ok ? caller.value.actor : null} actions={ACTIONS}>
          <a className="skip" href="#main">
            Skip to the content
          </a>
          <SiteHeader />
          <main id="main" tabIndex={-1}>
            {children}
          </main>
        </Providers>
      </body>
    </html>
  );
}
