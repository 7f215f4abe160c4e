import Link from 'next/link';
import type { ReactNode } from 'react';
import { useActions } from '../shell/actions';
import { Alert } from '../ui/alert';
import { takeFocus, useAction } from '../ui/hooks';
import { SampleButton } from './sample-button';

const KINDS = [
  {
    kind: 'categories',
    title: 'Categories',
    does: 'The tree: departments, cost centres, a taxonomy. Creates, renames and moves.',
    cells: 'id,parent,name\nENG,,Engineering\nWEB,ENG,Web',
  },
  {
    kind: 'objects',
    title: 'Objects',
    does: 'What you keep in it: staff, accounts, products, with numbers to add up.',
    cells: 'id,name,category,cost\nE-1001,Desk,WEB,420\nE-1002,Lamp,,35.5',
  },
  {
    kind: 'assignments',
    title: 'Assignments',
    does: 'What goes where. Moves existing objects into existing categories.',
    cells: 'object,category\nE-1001,ENG\nE-1002,WEB',
  },
];

/** The three kinds of file, and for an empty store the sample data. */
export function Kinds({ empty }: { empty: boolean }): ReactNode {
  const load = useAction(useActions().loadSample);
  const loadButton = (
    <button type="button" disabled={load.isPending} onClick={() => load.mutate(undefined)}>
      Load sample data
    </button>
  );
  const next = (
    <>
      <SampleButton ref={takeFocus} name="assignments.csv">
        Preview the sample assignments
      </SampleButton>
      <Link className="button" href="/tree">
        See the tree
      </Link>
    </>
  );
  return (
    <>
      {load.error && <Alert>{load.error.message}</Alert>}
      <div aria-live="polite" className="live">
        {load.isSuccess && (
          <Alert tone="info" title="The sample data is in" actions={next}>
            Now try its assignments file, which has each sort of problem.
          </Alert>
        )}
      </div>
      <details className="card">
        <summary className="card-head">
          <h2>Or keep the tree, the objects and what goes where in files of their own</h2>
        </summary>
        <div className="kinds padded">
          {KINDS.map(({ kind, title, does, cells }) => (
            <div key={kind} className="card padded stack tight">
              <h3>{title}</h3>
              <p className="muted">{does}</p>
              <pre>{cells}</pre>
              <a href={`/samples/${kind}.csv`} download>
                Sample {kind} file
              </a>
            </div>
          ))}
        </div>
      </details>
      {empty && !load.isSuccess && (
        <div className="row muted">
          {loadButton} A made-up organisation's equipment, in those three kinds.
        </div>
      )}
    </>
  );
}
