/** What people and programs write for a number that is missing. It says nothing about the column. */
export const NO_VALUE =
  /^(?:#.*|n\/?a|n\/d|[nk]\. ?[ad]\.|nan|null|none|nil|tbd|unknown|-?inf(?:inity)?|[-–—?.]+|=.*)$/i;
