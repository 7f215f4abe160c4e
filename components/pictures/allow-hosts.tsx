import type { ReactNode } from 'react';
import { listed } from '@/lib/base/wording';
import { useActions } from '../shell/actions';
import { useMay } from '../shell/providers';
import { Alert } from '../ui/alert';
import { useAction } from '../ui/hooks';

/** Each host has a button of its own, so that one click never allows more than was meant. */
export function AllowHosts({ hosts, onAllowed }: { hosts: string[]; onAllowed(): void }): ReactNode {
  const change = useAction(useActions().changePictureHosts);
  const mayAllow = useMay('admin');
  if (hosts.length === 0) return null;
  const buttons = hosts.map((host) => (
    <button
      key={host}
      type="button"
      className="small"
      disabled={change.isPending}
      onClick={() => change.mutateAsync({ action: 'add', hosts: host }).then(onAllowed, () => {})}
    >
      Allow {host}
    </button>
  ));
  return (
    <Alert tone="info" actions={mayAllow && buttons}>
      Pictures from {listed(hosts, hosts.length)} are not shown, since Tallytree fetches only from hosts that
      an admin has allowed. {change.error?.message}
    </Alert>
  );
}
