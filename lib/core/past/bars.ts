/** What a difference is split into. */
export const PARTS = ['added', 'removed', 'moved', 'changed'] as const;
export type Part = (typeof PARTS)[number];

/** The bars of a bridge, in its order. */
export const BARS = ['before', ...PARTS, 'after'] as const;
export type Bar = (typeof BARS)[number];

/** One figure of one category, in exact numbers. `before` and the four parts, each with its sign, add up to `after`. */
export type Split = Record<Bar, string>;

export const isPart = (bar: Bar): bar is Part => bar !== 'before' && bar !== 'after';

export const differs = (split: Split): boolean => PARTS.some((part) => split[part] !== '0');
