import { type FormEvent, type ReactNode, useState } from 'react';
import { useActions } from '../shell/actions';
import { useMay } from '../shell/providers';
import { Alert } from '../ui/alert';
import { useAction, useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';

export function PictureHosts(): ReactNode {
  const change = useAction(useActions().changePictureHosts);
  const mayChange = useMay('admin');
  const [typed, setTyped] = useState('');
  const add = (event: FormEvent): void => {
    event.preventDefault();
    change.mutate({ action: 'add', hosts: typed }, { onSuccess: () => setTyped('') });
  };
  return (
    <section className="card" aria-labelledby="picture-hosts">
      <div className="card-head">
        <h2 id="picture-hosts" className="grow">
          Picture hosts
        </h2>
        {mayChange && (
          <form className="row" onSubmit={add}>
            <input
              aria-label="Host to allow"
              placeholder="images.example.com"
              required
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
            />
            <button type="submit" className="small">
              Allow
            </button>
          </form>
        )}
      </div>
      {change.error && <Alert>{change.error.message}</Alert>}
      <Loaded query={useAsk('pictureHosts', {})}>
        {(hosts) =>
          hosts.length === 0 ? (
            <p className="nothing">
              There are none yet, so no picture is fetched. An admin can allow a host.
            </p>
          ) : (
            <ul className="divided">
              {hosts.map((host) => (
                <li key={host} className="row">
                  <span className="grow">{host}</span>
                  {mayChange && (
                    <button
                      type="button"
                      className="small"
                      aria-label={`Remove ${host}`}
                      onClick={() => change.mutate({ action: 'remove', hosts: host })}
                    >
                      Remove
                    </button>
                  )}
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </section>
  );
}
