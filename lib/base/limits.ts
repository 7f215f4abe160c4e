/** Limits on what is stored. Those on a file's size are in `formats/limits.ts`. */
export const MAX_ID_LENGTH = 500;
export const MAX_MEASURES = 32;
export const MAX_ATTRIBUTES = 100;
export const MAX_ATTRIBUTE_LENGTH = 10_000;
export const MAX_CATEGORIES = 200_000;
export const MAX_DEPTH = 1_000;
export const MAX_WHOLE_DIGITS = 20;
export const MAX_DECIMALS = 9;
export const MAX_UNIT_LENGTH = 20;

/** How many children of a category the tree table lists at first. */
export const CHILDREN_A_STEP = 200;

/** How many values a request's filter may have. */
export const MAX_CONDITIONS = 1_000;

export const MAX_SEARCH_LENGTH = 500;

/** How many objects a page of a list has. */
export const LIST_PAGE = 50;
