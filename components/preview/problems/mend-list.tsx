import { type ReactNode, useState } from 'react';
import { grouped } from '@/lib/base/wording';
import { describeMend, type Mend } from '@/lib/core/rows/mends';
import { useEditing } from '../preview-context';

const A_STEP = 20;

/** The user's mends, latest first, each of which can be taken back. */
export function MendList(): ReactNode {
  const { draft, change } = useEditing();
  const [shown, setShown] = useState(A_STEP);
  const { mends } = draft;
  if (mends.length === 0) return null;
  const keep = (kept: Mend[]): void => {
    change({ ...draft, mends: kept });
    document.getElementById(kept.length > 0 ? 'mends' : 'what-is-wrong')?.focus();
  };
  return (
    <section className="card" aria-label="Your mends">
      <div className="card-head">
        <h2 id="mends" tabIndex={-1} className="grow">
          Your mends <span className="badge">{grouped(mends.length)}</span>
        </h2>
        <button type="button" className="small" onClick={() => keep([])}>
          Take all back
        </button>
      </div>
      <ul className="divided">
        {[...mends.keys()]
          .reverse()
          .slice(0, shown)
          .map((at) => (
            <li key={at} className="row">
              <span className="grow">{describeMend(mends[at])}</span>
              <button
                type="button"
                className="small quiet"
                aria-label={`Take back: ${describeMend(mends[at])}`}
                onClick={() => keep(mends.toSpliced(at, 1))}
              >
                Take back
              </button>
            </li>
          ))}
        {mends.length > shown && (
          <li>
            <button type="button" className="small" onClick={() => setShown(shown + A_STEP * 5)}>
              Show more
            </button>
          </li>
        )}
      </ul>
    </section>
  );
}
