import type { ReactNode } from 'react';
import { withLines } from '@/lib/detect/lines/with-lines';
import { PlanList } from '../plan-list';
import { useEditing } from '../preview-context';
import { RowCells } from '../row-cells';

/** The lines that are not read as data, each with its reason and a way to overrule that. */
export function PassedOver({ label }: { label: string }): ReactNode {
  const { draft, set } = useEditing();
  return (
    <PlanList name="passedOver" label={label} rowHeight={45}>
      {({ line, reason, cells }) => (
        <div className="problem mendable passed">
          <span className="lines">line {line}</span>
          <p>{reason}</p>
          <RowCells line={line} cells={cells} />
          <button
            type="button"
            className="small quiet"
            aria-label={`Read line ${line} as data`}
            onClick={() => set(withLines(draft.settings, [line], true))}
          >
            Read as data
          </button>
        </div>
      )}
    </PlanList>
  );
}
