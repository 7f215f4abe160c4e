import { createContext, type ReactNode, use, useEffect, useState } from 'react';
import { type StoreApi, useStore } from 'zustand';
import { createFlowStore, type FlowState } from '@/lib/client/flow-store';
import { useActions } from '../shell/actions';
import { callAction } from '../shell/call-action';

const FlowContext = createContext<StoreApi<FlowState> | null>(null);

/** A store for each visit of the page, so that leaving it stops the worker and its requests. */
export function FlowProvider({ children }: { children: ReactNode }): ReactNode {
  const { commit } = useActions();
  const [store] = useState(() => createFlowStore((request) => callAction(commit, request)));
  useEffect(() => store.getState().leave, [store]);
  return <FlowContext value={store}>{children}</FlowContext>;
}

export function useFlow<T>(pick: (state: FlowState) => T): T {
  return useStore(use(FlowContext) as StoreApi<FlowState>, pick);
}

/** The store's actions, which never change. */
export function useFlowActions(): Omit<FlowState, 'flow' | 'keptId'> {
  return (use(FlowContext) as StoreApi<FlowState>).getInitialState();
}
