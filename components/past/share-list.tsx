import { type ReactNode, useId } from 'react';
import { type FigureFormat, formatFigure, sharedFormat } from '@/lib/base/figures';
import { counted, grouped } from '@/lib/base/wording';
import { objectUrl } from '@/lib/client/links';
import type { LinedShare } from '@/lib/client/views';
import type { Bar } from '@/lib/core/past/bars';
import type { Behind } from '@/lib/core/past/largest-shares';
import type { Standing } from '@/lib/core/past/shares';
import { Arrow } from '../ui/change-row';
import { Named } from '../ui/named';
import { type Source, VirtualList } from '../ui/virtual-list';
import { barText } from './bar-text';

type Props = { behind: Behind<LinedShare>; bar: Bar; figure: FigureFormat; isLinked?: boolean };

function Place({ category, categoryName }: Standing): ReactNode {
  return category === '' ? <em>unassigned</em> : <Named id={category} name={categoryName} bare />;
}

/** Where an object was and is, and both its values where they differ. */
function Story({ share, bar, format }: { share: LinedShare; bar: Bar; format: FigureFormat }): ReactNode {
  const before = bar === 'after' ? null : share.before;
  const after = bar === 'before' ? null : share.after;
  if (!before || !after) return <Place {...((before ?? after) as Standing)} />;
  const value = ({ value: text }: Standing): ReactNode =>
    text === '' ? <em>none</em> : formatFigure(text, format);
  return (
    <>
      <span>
        {before.category !== after.category && (
          <>
            <span className="before">
              <Place {...before} />
            </span>
            <Arrow />
          </>
        )}
        <Place {...after} />
        {bar === 'moved' && before.category === after.category && (
          <span className="muted">, with its category</span>
        )}
      </span>
      {before.value !== after.value && (
        <span>
          <span className="before">{value(before)}</span>
          <Arrow />
          {value(after)}
        </span>
      )}
    </>
  );
}

/** The objects behind a bar, the largest first. Give it a new `key` for another list. */
export function ShareList({ behind: { count, largest }, bar, figure, isLinked }: Props): ReactNode {
  const format = sharedFormat(
    figure,
    largest.map(({ amount }) => amount),
  );
  const source: Source<LinedShare> = {
    key: ['shares', useId(), count, largest[0]],
    load: async (offset, size) => ({ total: largest.length, items: largest.slice(offset, offset + size) }),
  };
  return (
    <>
      {count > largest.length && (
        <p className="chart-note">
          These are the largest {grouped(largest.length)} of {counted(count, 'object')}.
        </p>
      )}
      <VirtualList
        label="List of objects"
        source={source}
        rowHeight={33}
        empty="No object counts towards this."
      >
        {(share) => (
          <div className="share-row">
            <span>
              <Named id={share.id} name={share.name} href={isLinked ? objectUrl(share.id) : undefined} />
              {share.line !== undefined && <span className="lines"> line {share.line}</span>}
            </span>
            <span className="fields">
              <Story share={share} bar={bar} format={format} />
            </span>
            <span className="figure">{barText(bar, share.amount, format)}</span>
          </div>
        )}
      </VirtualList>
    </>
  );
}
