import type { ReactNode } from 'react';
import { ScrollBox } from '../ui/scroll-box';

type Props = { chart: string; onDownload(): void; children: ReactNode };

/** Below a chart: the same figures as a table, and as a file. */
export function ChartTable({ chart, onDownload, children }: Props): ReactNode {
  return (
    <div className="chart-table">
      <details>
        <summary>Table of the {chart}</summary>
        <ScrollBox label={`Table of the ${chart}`}>
          <table>{children}</table>
        </ScrollBox>
      </details>
      <button type="button" className="small" onClick={onDownload}>
        Download <span className="hidden">the {chart}</span>
      </button>
    </div>
  );
}
