import { Webhook } from 'standardwebhooks';
import { startEndpoint } from '../test/support/endpoint.mjs';
import { test as base, button, commit, expect, open, preview, region } from './support';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  endpoint: async ({}, use) => {
    const endpoint = await startEndpoint();
    await use(endpoint);
    endpoint.close();
  },
  server: async ({ app, endpoint }, use) => {
    // The worker's kept server could take a message, and may not reach the endpoint.
    await app.stopServers();
    await use(await app.serve({ env: { TALLYTREE_PRIVATE_HOSTS: endpoint.host } }));
  },
});

test('a webhook is added, tested, hears of an import, is sent it again, and is removed', async ({
  page,
  endpoint,
}) => {
  await open(page, '/settings');
  const [card, dialog] = [region(page, 'Webhooks'), page.getByRole('dialog')];
  await button(card, 'Add a webhook…').click();
  await dialog.getByLabel('address').fill('example.com');
  await button(dialog, 'Add').click();
  await expect(dialog.getByRole('alert')).toContainText('must start with https://');
  await dialog.getByLabel('address').fill(endpoint.url);
  await button(dialog, 'Add').click();
  const secret = await dialog.getByRole('textbox', { name: 'Secret' }).inputValue();
  await button(dialog, 'Close').click();
  await button(card, /^Send a test/).click();
  await expect(card.getByRole('status')).toHaveText('Delivered.');

  endpoint.answer = (response) => response.writeHead(500).end('<b>down</b>');
  await preview(page, 'object,category\nA1,C2');
  await commit(page);
  await open(page, '/settings');
  await expect(card).toContainText(/1 import waiting.*Import 3.*500 <b>down<\/b>/);
  expect(await page.content()).not.toContain(secret);
  endpoint.answer = (response) => response.end('thanks');
  await button(card, 'Send again: import 3').first().click();
  await expect(card).toContainText('Up to date');
  const { body, headers } = endpoint.received.at(-1);
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ data: { id: 3, fileName: 'file.csv' } });

  await button(card, /^Remove…/).click();
  await button(dialog, 'Remove').click();
  await expect(card).toContainText('There are none yet');
});
