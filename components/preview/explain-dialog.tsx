import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import type { Figure } from '@/lib/base/figures';
import type { LinedShare } from '@/lib/client/views';
import { PARTS, type Part } from '@/lib/core/past/bars';
import type { Explained } from '@/lib/service/imports/explain';
import { useFlowActions } from '../import/flow';
import { BAR_OBJECTS } from '../past/bar-text';
import { Bridge } from '../past/bridge';
import { ShareList } from '../past/share-list';
import { Dialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { usePlan } from './preview-context';

/** One figure of the impact. `category` is '' for the unassigned objects, and `null` for the total. */
export type ImpactFigure = { category: string | null; name: string; figure: number };

function Explanation({ split, behind, figure }: Explained<LinedShare> & { figure: Figure }): ReactNode {
  const [part, setPart] = useState(PARTS.toSorted((a, b) => behind[b].count - behind[a].count)[0]);
  return (
    <div className="card">
      <Bridge
        figure={figure}
        split={split}
        all={[{ figure, split }]}
        choices={PARTS}
        chosen={part}
        onChoose={(bar) => setPart(bar as Part)}
      />
      <h3 className="card-head" aria-live="polite">
        {BAR_OBJECTS[part]}
      </h3>
      <ShareList key={part} behind={behind[part]} bar={part} figure={figure} />
    </div>
  );
}

/** Why a figure of the impact would change, and the rows behind it. */
export function ExplainDialog({ asked, onClose }: { asked: ImpactFigure; onClose(): void }): ReactNode {
  const { planner } = useFlowActions();
  const { version, figures } = usePlan();
  const figure = figures[asked.figure];
  const explained = useQuery({
    queryKey: ['explain', useId(), version, asked],
    queryFn: () => planner().explain(version, asked.category, asked.figure),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <Dialog title={`${asked.name}: ${figure.name}`} onClose={onClose}>
      <div className="explanation">
        <Loaded query={explained}>{(found) => <Explanation {...found} figure={figure} />}</Loaded>
      </div>
    </Dialog>
  );
}
