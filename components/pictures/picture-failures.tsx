import { createContext, type ReactNode, useCallback, useMemo, useState } from 'react';
import type { PictureFailure } from '@/lib/client/picture-queue';
import { Alert } from '../ui/alert';
import { AllowHosts } from './allow-hosts';

/** `round` counts up when a host is allowed, so that the pictures that failed are asked for again. */
export const FailuresContext = createContext({ round: 0, tell(_: PictureFailure): void {} });

/** These keep every picture of a host away, or all of them, so a mark on each would be too quiet. */
const OF_MANY = ['hostNotAllowed', 'privateAddress', 'noDecoder'];
const MOST_TOLD = 5;

/** Says above its thumbnails what keeps many of them from showing. `hosts` are known beforehand not to be allowed. */
export function PictureFailures({
  hosts = [],
  children,
}: {
  hosts?: string[];
  children: ReactNode;
}): ReactNode {
  const [round, setRound] = useState(0);
  const [told, setTold] = useState<PictureFailure[]>([]);
  const tell = useCallback((failure: PictureFailure): void => {
    if (!OF_MANY.includes(failure.code)) return;
    setTold((all) =>
      all.length >= MOST_TOLD || all.some(({ message }) => message === failure.message)
        ? all
        : [...all, failure],
    );
  }, []);
  const context = useMemo(() => ({ round, tell }), [round, tell]);
  const refused = told.flatMap(({ code, host }) => (code === 'hostNotAllowed' && host) || []);
  const again = (): void => {
    setTold([]);
    setRound(round + 1);
  };
  return (
    <FailuresContext value={context}>
      <AllowHosts hosts={[...new Set([...hosts, ...refused])]} onAllowed={again} />
      {told
        .filter(({ code }) => code !== 'hostNotAllowed')
        .map(({ message }) => (
          <Alert key={message} tone="info">
            {message}
          </Alert>
        ))}
      {children}
    </FailuresContext>
  );
}
