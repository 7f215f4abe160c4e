type Named = { id: string; name?: string };

/** The end of a path's levels, as they are joined in an id. */
const JOINER_AT_END = /(?: > |[/\\|:.])$/;

/**
 * What an id holds before its name: `Sales > ` of `Sales > Europe`, and '' where it is just the name or there is none.
 * Undefined where the id does not say the name, so that both must be shown.
 */
export function pathBeforeName({ id, name }: Named): string | undefined {
  if (!name || name === id) return '';
  const before = id.slice(0, -name.length);
  return id.endsWith(name) && JOINER_AT_END.test(before) ? before : undefined;
}

/** The name, or '' where the id already says it. */
export function nameBesideId(record: Named): string {
  return pathBeforeName(record) === undefined ? (record.name ?? '') : '';
}

/** `Europe (SAL-EU)`, but `Sales > Europe`. */
export function nameAndId(record: Named): string {
  return nameBesideId(record) ? `${record.name} (${record.id})` : record.id;
}
