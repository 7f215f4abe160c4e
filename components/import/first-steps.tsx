import type { ReactNode } from 'react';
import { Alert } from '../ui/alert';
import { SampleButton } from './sample-button';

/** For an empty store: what any sheet becomes, and one to try it with. */
export function FirstSteps(): ReactNode {
  const button = <SampleButton name="staff.csv">Try a sample sheet</SampleButton>;
  return (
    <Alert tone="info" title="Start with the sheet that you have" actions={button}>
      A staff list, a ledger, a cloud bill, an asset register or a shop's products. Tallytree finds the tree
      in it, adds up its amounts and keeps the other columns. You see all that first, and can undo it.
    </Alert>
  );
}
