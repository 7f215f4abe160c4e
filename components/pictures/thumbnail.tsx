import { type ReactNode, use, useEffect, useRef, useState } from 'react';
import type { PictureSize } from '@/lib/base/web/picture-sizes';
import { askForPicture, type PictureFailure, type WantedPicture } from '@/lib/client/picture-queue';
import { FailuresContext } from './picture-failures';

/** `version` changes with the picture's address. Without one, the object may have no picture. */
type Props = { id: string; size: PictureSize; version?: string; alt?: string };

/** How far from sight a picture is asked for ahead. */
const NEAR = '300px';

/** Asks for the picture while the box is near the screen, and no longer once it has left. */
function watch(box: Element, url: string, done: WantedPicture['done']): () => void {
  let isInSight = false;
  let withdraw: (() => void) | undefined;
  const sight = new IntersectionObserver((entries) => {
    isInSight = entries.at(-1)?.isIntersecting ?? false;
  });
  const near = new IntersectionObserver(
    (entries) => {
      if (entries.at(-1)?.isIntersecting)
        withdraw ??= askForPicture({ url, isInSight: () => isInSight, done });
      else withdraw = void withdraw?.();
    },
    { rootMargin: NEAR, scrollMargin: NEAR } as IntersectionObserverInit,
  );
  for (const observer of [sight, near]) observer.observe(box);
  return () => {
    for (const observer of [sight, near]) observer.disconnect();
    withdraw?.();
  };
}

/** A box of a fixed size, which holds the picture, a mark with the reason why not, or nothing yet. */
export function Thumbnail({ id, size, version = '', alt = '' }: Props): ReactNode {
  const url = `/api/v1/picture?${new URLSearchParams({ id, size: String(size), version })}`;
  const { round, tell } = use(FailuresContext);
  const box = useRef<HTMLSpanElement>(null);
  const [last, setLast] = useState<{ url: string; round: number; src?: string; failure?: PictureFailure }>();
  const outcome = last?.url === url && (!last.failure || last.round === round) ? last : undefined;
  useEffect(() => {
    if (outcome || !box.current) return undefined;
    return watch(box.current, url, (failure, src) => {
      setLast({ url, round, src, failure });
      if (failure) tell(failure);
    });
  }, [outcome, url, round, tell]);
  const { failure } = outcome ?? {};
  const lose = (): void =>
    setLast({ url, round, failure: { code: 'lost', message: 'The picture could not be loaded.' } });
  return (
    <span ref={box} className={`thumbnail size-${size}`}>
      {outcome && !failure && <img src={outcome.src} alt={alt} decoding="async" onError={lose} />}
      {failure && failure.code !== 'noPicture' && (
        <span role="img" aria-label={`No picture: ${failure.message}`} title={failure.message}>
          {size === 640 ? failure.message : '⊘'}
        </span>
      )}
    </span>
  );
}

/** An object's thumbnail in a list where others have one, so that the names line up. */
export function ListedThumbnail({
  id,
  picture,
  size = 64,
}: {
  id: string;
  picture?: string;
  size?: PictureSize;
}): ReactNode {
  return picture ? (
    <Thumbnail id={id} size={size} version={picture} />
  ) : (
    <span className={`thumbnail size-${size}`} />
  );
}
