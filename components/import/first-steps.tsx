import type { ReactNode } from 'react';
import { Alert } from '../ui/alert';
import { useFlowActions } from './flow';

const SAMPLE = 'staff.csv';

/** For an empty store: what any sheet becomes, and one to try it with. */
export function FirstSteps(): ReactNode {
  const { openFile } = useFlowActions();
  const trySample = async (): Promise<void> =>
    openFile(await (await fetch(`/samples/${SAMPLE}`)).blob(), SAMPLE);
  const button = (
    <button type="button" className="primary" onClick={trySample}>
      Try a sample sheet
    </button>
  );
  return (
    <Alert tone="info" title="Start with the sheet that you have" actions={button}>
      A staff list, a ledger, a cloud bill, an asset register or a shop's products. Tallytree finds the tree
      in it, adds up its amounts and keeps the other columns. You see all that first, and can undo it.
    </Alert>
  );
}
