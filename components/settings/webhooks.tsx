import { type ReactNode, useState } from 'react';
import { counted } from '@/lib/base/wording';
import type { WebhookEntry } from '@/lib/service/webhooks/webhooks';
import { EditButton } from '../edit/edit-button';
import { useActions } from '../shell/actions';
import { Alert } from '../ui/alert';
import { Dialog } from '../ui/dialog';
import { useAction, useAsk } from '../ui/hooks';
import { TextField } from '../ui/inputs';
import { Loaded } from '../ui/loaded';
import { Moment } from '../ui/moment';
import { Deliveries } from './deliveries';

const REFRESH_MS = 3_000;

function AddDialog({ onClose }: { onClose(): void }): ReactNode {
  const add = useAction(useActions().addWebhook);
  const [url, setUrl] = useState('');
  if (add.data)
    return (
      <Dialog key="secret" title="Keep this secret now" onClose={onClose}>
        <p>Your receiver needs it to verify the messages. It is not shown again.</p>
        <label className="field above">
          Secret
          <input readOnly value={add.data.secret} onFocus={({ target }) => target.select()} />
        </label>
      </Dialog>
    );
  return (
    <Dialog
      title="Add a webhook"
      onClose={onClose}
      submit={{ label: 'Add', disabled: add.isPending || url.trim() === '', run: () => add.mutate(url) }}
    >
      <TextField label="The endpoint's address" value={url} onChange={setUrl} />
      <p className="muted">It gets a signed message for each import, undo and change by hand from now on.</p>
      {add.error && <Alert>{add.error.message}</Alert>}
    </Dialog>
  );
}

function RemoveDialog({ webhook, onClose }: { webhook: WebhookEntry; onClose(): void }): ReactNode {
  const remove = useAction(useActions().removeWebhook);
  const run = (): void => remove.mutate(webhook.id, { onSuccess: onClose });
  return (
    <Dialog
      title="Remove the webhook"
      onClose={onClose}
      submit={{ label: 'Remove', disabled: remove.isPending, run }}
    >
      <p>
        <bdi>{webhook.url}</bdi> gets no more messages
        {webhook.waiting > 0 && ', not even those that wait for it'}. Its secret is gone for good.
      </p>
      {remove.error && <Alert>{remove.error.message}</Alert>}
    </Dialog>
  );
}

function Entry({ webhook }: { webhook: WebhookEntry }): ReactNode {
  const { id, url, waiting, nextTry, addedAt, addedBy, deliveries } = webhook;
  const send = useAction(useActions().sendWebhook);
  const onSend = send.isPending
    ? undefined
    : (number: number | null) => send.mutate({ webhook: id, import: number });
  return (
    <li className="stack tight">
      <div className="row">
        <strong className="grow">
          <bdi>{url}</bdi>
        </strong>
        <button
          type="button"
          className="small"
          aria-label={`Send a test to ${url}`}
          aria-disabled={!onSend}
          onClick={() => onSend?.(null)}
        >
          Send a test
        </button>
        <EditButton label="Remove…" about={`the webhook ${url}`}>
          {(onClose) => <RemoveDialog webhook={webhook} onClose={onClose} />}
        </EditButton>
      </div>
      <p className="muted">
        {waiting > 0 ? `${counted(waiting, 'import')} waiting. ` : 'Up to date. '}
        {nextTry && (
          <>
            Next try <Moment at={nextTry} />.{' '}
          </>
        )}
        Added <Moment at={addedAt} /> by <bdi>{addedBy}</bdi>.{' '}
        <span role="status">
          {send.isPending ? 'Sending…' : send.data && (send.data.ok ? 'Delivered.' : 'Not delivered.')}
          {send.data === null && waiting > 0 && 'It is being tried again.'}
        </span>
      </p>
      {send.error && <Alert>{send.error.message}</Alert>}
      {deliveries.length > 0 && <Deliveries deliveries={deliveries} onSend={onSend} />}
    </li>
  );
}

export function Webhooks(): ReactNode {
  const webhooks = useAsk('webhooks', {}, { every: (found) => found.length > 0 && REFRESH_MS });
  return (
    <section className="card" aria-labelledby="webhooks">
      <div className="card-head">
        <h2 id="webhooks" className="grow">
          Webhooks
        </h2>
        <EditButton label="Add a webhook…">{(onClose) => <AddDialog onClose={onClose} />}</EditButton>
      </div>
      <Loaded query={webhooks}>
        {(list) =>
          list.length === 0 ? (
            <p className="nothing">There are none yet. Add one to tell another system of every import.</p>
          ) : (
            <ul className="divided">
              {list.map((webhook) => (
                <Entry key={webhook.id} webhook={webhook} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </section>
  );
}
