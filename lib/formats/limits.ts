export const MAX_ROWS = 2_000_000;
export const MAX_FILE_BYTES = 200_000_000;
export const MAX_WORKBOOK_BYTES = 500_000_000;
export const MAX_COLUMNS = 1_000;
export const MAX_ROW_BYTES = 1_000_000;
