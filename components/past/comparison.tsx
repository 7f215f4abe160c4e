import { type ReactNode, useRef } from 'react';
import { isRefusal } from '@/lib/base/refusal';
import { type Focus, withQuery } from '@/lib/client/links';
import { BARS } from '@/lib/core/past/bars';
import type { Breakdown } from '@/lib/service/past/breakdown';
import { SplitsByValue } from '../questions/splits-by-value';
import { useView } from '../questions/use-view';
import { Alert } from '../ui/alert';
import { useAsk } from '../ui/hooks';
import { Loaded } from '../ui/loaded';
import { FigureSelect } from '../ui/select';
import { BAR_OBJECTS } from './bar-text';
import { BreakdownTable, RowName } from './breakdown-table';
import { Bridge } from './bridge';
import { ObjectsBehind } from './objects-behind';

type Props = { title: string; from: number; to: number; focus: Focus; onFocus(focus: Focus): void };

function Cards({ title, from, to, focus, onFocus, breakdown }: Props & { breakdown: Breakdown }): ReactNode {
  const { figures, figure, path, top, splits, rows, by } = breakdown;
  const view = useView();
  const times = { from: String(from), to: String(to) };
  const measureAt = (place: number): string => (place === 0 ? '' : figures[place].name);
  const measure = measureAt(figure);
  const heading = useRef<HTMLHeadingElement>(null);
  const open = (category: string | null): void => {
    onFocus({ category, measure });
    // The button that was pressed is about to go.
    heading.current?.focus();
  };
  const file = withQuery('/api/v1/compare', {
    ...times,
    ...view,
    root: top.id || null,
    format: 'csv',
    bom: true,
  });
  return (
    <>
      <section className="card" aria-label={title}>
        <div className="card-head">
          <h2 ref={heading} tabIndex={-1}>
            {title}
          </h2>
          <ol className="path scope grow" aria-label="Category">
            {(top.id === null ? [] : [{ id: null, name: 'Total' }, ...path]).map((step) => (
              <li key={step.id}>
                <button type="button" className="link" onClick={() => open(step.id)}>
                  <bdi>{step.name || step.id}</bdi>
                </button>
              </li>
            ))}
            <li className="here" aria-live="polite">
              <RowName {...top} />
            </li>
          </ol>
          <FigureSelect
            label="Figure"
            figures={figures}
            value={figure}
            onChange={(place) => onFocus({ ...focus, measure: measureAt(place) })}
          />
        </div>
        <Bridge
          figure={figures[figure]}
          split={top.split}
          all={figures.map((one, at) => ({ figure: one, split: splits[at] }))}
          choices={BARS}
          chosen={focus.bar}
          onChoose={(bar) => onFocus({ ...focus, bar: bar === focus.bar ? undefined : bar })}
        />
      </section>
      {focus.bar && (
        <ObjectsBehind
          title={BAR_OBJECTS[focus.bar]}
          request={{ ...times, category: top.id, measure, bar: focus.bar }}
          figure={figures[figure]}
        />
      )}
      {by && <SplitsByValue by={by} figure={figures[figure]} />}
      {(rows.length > 0 || top.id === null) && (
        <section className="card" aria-label="Where it differs">
          <div className="card-head">
            <h2 className="grow">
              Where <bdi>{figure === 0 ? 'the count of objects' : measure}</bdi> differs
            </h2>
            <a className="button small" href={file}>
              Download <span className="hidden">the comparison</span>
            </a>
          </div>
          {rows.length > 0 ? (
            <BreakdownTable breakdown={breakdown} onOpen={open} />
          ) : (
            <p className="nothing">In no category.</p>
          )}
        </section>
      )}
    </>
  );
}

/** Why the totals differ between two imports: a category's bridge, a bar's objects, and the categories below. */
export function Comparison(props: Props): ReactNode {
  const { from, to, focus, onFocus } = props;
  const request = { from: String(from), to: String(to), category: focus.category, measure: focus.measure };
  const found = useAsk('breakdown', { ...request, ...useView() }, { keep: true });
  if (isRefusal(found.error) && found.error.code === 'notFound' && focus.category) {
    const total = (
      <button type="button" onClick={() => onFocus({ ...focus, category: null })}>
        Compare the total
      </button>
    );
    return (
      <Alert tone="warning" actions={total}>
        {found.error.message}
      </Alert>
    );
  }
  return (
    <Loaded query={found}>
      {(breakdown) => (
        <div
          className={found.isPlaceholderData ? 'stack outdated' : 'stack'}
          aria-busy={found.isPlaceholderData}
        >
          <Cards {...props} breakdown={breakdown} />
        </div>
      )}
    </Loaded>
  );
}
