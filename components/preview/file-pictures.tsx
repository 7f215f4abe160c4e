import type { ReactNode } from 'react';
import { hostOf, isHostListed } from '@/lib/base/web/hosts';
import { PictureFailures } from '../pictures/picture-failures';
import { useAsk } from '../ui/hooks';
import { usePlan } from './preview-context';

/** Names the hosts of the file's pictures that are not allowed. */
export function FilePictures({ children }: { children: ReactNode }): ReactNode {
  const { origins } = usePlan().pictures;
  const allowed = useAsk('pictureHosts', {}, { enabled: origins.length > 0 }).data;
  const hosts = origins.filter((origin) => allowed && !isHostListed(allowed, origin)).map(hostOf);
  return <PictureFailures hosts={hosts}>{children}</PictureFailures>;
}
