/** What systems write as the parent of a root. */
export const ROOT_LIKE =
  /^(?:0+|-1|[-–—.*/]+|\\N|xx+|none|nil|nan|n\/?a|#n\/a|root|top|false|[(<[]\w+[)>\]])$/i;
