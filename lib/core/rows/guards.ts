/** What an import may do to the stored records, as opposed to how its file is read. */
export type Guards = {
  keepBlanks?: boolean;
  updateOnly?: boolean;
  removeMissing?: boolean;
  /** The category whose subtree alone can have missing records. '' is the whole store. */
  within?: string;
  /** A count, or a share such as `20%`. '' is the usual limit. */
  maxRemovals?: string;
  strict?: boolean;
};

export const REMOVAL_LIMIT = /^(?:\d{1,9}|(?:100|\d{1,2}(?:\.\d{1,3})?)%)$/;

/** The guards among other options. Each later source overrules the earlier ones, where it says anything. */
export function guardsOf(...sources: (Guards | undefined)[]): Guards {
  const names = ['keepBlanks', 'updateOnly', 'removeMissing', 'within', 'maxRemovals', 'strict'] as const;
  return Object.fromEntries(
    names.flatMap((name) => {
      const value = sources.findLast((source) => source?.[name] !== undefined)?.[name];
      return value ? [[name, value]] : [];
    }),
  );
}
