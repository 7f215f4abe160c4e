export const MAX_ROWS = 2_000_000;
export const MAX_FILE_BYTES = 200_000_000;
export const MAX_WORKBOOK_BYTES = 500_000_000;
export const MAX_COLUMNS = 1_000;
export const MAX_ROW_BYTES = 1_000_000;
export const MAX_CELLS = 50_000_000;
/** The sheets of a workbook, the tables of a web page, or the lists in JSON. */
export const MAX_TABLES = 1_000;
/** One tag, comment or value of markup or JSON. A picture within a page may be far longer than a row. */
export const MAX_TOKEN_LENGTH = 20_000_000;
/** Tags within tags, or values within values. In JSON, each of a tree's 1,000 levels takes two. */
export const MAX_NESTING = 2_010;
