import { type ReactNode, use } from 'react';
import { counted } from '@/lib/base/wording';
import { EditingContext } from '../preview-context';

/** Those that tell of a guess have its rows and its other ways beside them. Lines that are passed over have a list of their own. */
export function Notices({ notices }: { notices: string[] }): ReactNode {
  const editing = use(EditingContext);
  if (notices.length === 0) return null;
  return (
    <ul className="notices" aria-label="Notices">
      {[...new Set(notices)].map((notice) => {
        const decision = editing?.reading.decisions.find(
          ({ topic, message }) => message === notice && topic !== 'passedOver',
        );
        return (
          <li key={notice}>
            {notice}
            {decision?.rows !== undefined && <span className="badge">{counted(decision.rows, 'row')}</span>}
            {decision?.choices.map(({ label, settings, flag }) => (
              <button key={flag} type="button" className="link" onClick={() => editing?.set(settings)}>
                {label}
              </button>
            ))}
          </li>
        );
      })}
    </ul>
  );
}
