import type { Command } from 'commander';
import { Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import type { Delivery } from '../../service/webhooks/send';
import {
  addWebhook,
  removeWebhook,
  type SendRequest,
  sendNow,
  showWebhook,
  type WebhookEntry,
  webhooks,
} from '../../service/webhooks/webhooks';
import { addCommand, wholeNumber } from '../options';
import { printJson, printLines, printTable, toSeconds, warn } from '../terminal';
import { withCaller } from '../with-caller';

function webhookRow({ id, url, waiting, nextTry }: WebhookEntry): string[] {
  const state = waiting > 0 ? `${counted(waiting, 'import')} waiting` : 'up to date';
  return [id, url, nextTry ? `${state}, next try at ${toSeconds(nextTry)}` : state];
}

function deliveryRow({ at, import: id, ok, answer }: Delivery): string[] {
  return [toSeconds(at), id === null ? 'test' : `import ${id}`, ok ? 'delivered' : 'failed', answer];
}

async function sendAndTell(request: SendRequest): Promise<void> {
  const delivery = await withCaller((caller) => sendNow(caller, request));
  if (!delivery) return printLines([`Import ${request.import} is next. A running server tries it now.`]);
  const { ok, answer } = delivery;
  if (!ok) throw new Refusal('notDelivered', `Not delivered: ${answer}`);
  await printLines([`Delivered: ${answer}`]);
}

export function addWebhookCommand(program: Command): void {
  const url = 'https://example.com/hooks/tallytree';
  const webhook = addCommand(
    program,
    'webhook',
    'tell other systems of every commit',
    `tallytree webhook add ${url}`,
  );
  const add = (usage: string, description: string, example: string): Command =>
    addCommand(webhook, usage, description, `tallytree webhook ${example}`);

  add('add <url>', 'add an endpoint and print its secret, once', `add ${url}`).action(
    async (given: string) => {
      const { id, secret } = await withCaller((caller) => addWebhook(caller, given));
      await printLines([secret]);
      warn(
        'notice',
        `Keep this secret of ${id} now: it is not shown again. A running server delivers the messages.`,
      );
    },
  );
  add('list', 'list the endpoints', 'list')
    .option('--json', 'print a JSON array')
    .action(async ({ json }: { json?: boolean }) => {
      const entries = await withCaller(webhooks);
      return json ? printJson(entries) : printTable(entries.map(webhookRow));
    });
  add('show <id-or-url>', 'show its recent deliveries with their answers', `show ${url}`).action(
    async (key: string) => {
      const entry = await withCaller((caller) => showWebhook(caller, key));
      await printTable([webhookRow(entry)]);
      await printTable(entry.deliveries.map(deliveryRow));
    },
  );
  add('test <id-or-url>', 'send a test message now', `test ${url}`).action((key: string) =>
    sendAndTell({ webhook: key, import: null }),
  );
  add('resend <id-or-url>', "send an import's message again now", `resend ${url} 12`)
    .argument('<import>', 'its number in the history', wholeNumber)
    .action((key: string, id: number) => sendAndTell({ webhook: key, import: id }));
  add('remove <id-or-url>', 'remove an endpoint, and drop what waits for it', `remove ${url}`).action(
    async (key: string) => {
      await withCaller((caller) => removeWebhook(caller, key));
      await printLines([`Removed ${key}.`]);
    },
  );
}
