import { LIKELY_SEPARATORS, SURE_SEPARATORS, splitPath } from '../../core/rows/trees/paths';

/** What separates the levels in a column of paths, or '' where each is a single name. */
export function pathSeparator(paths: readonly string[]): string {
  const sure = SURE_SEPARATORS.find((separator) => paths.some((path) => path.includes(separator)));
  // `A>B` among `A > B` is a path too, but `Size >5` is a name.
  if (sure === ' > ' && paths.some((path) => /[^ ]>[^ \d]|[^ ]> | >\p{L}/u.test(path))) return '>';
  if (sure) return sure;
  const distinct = [...new Set(paths)];
  let best = { separator: '', shared: 0 };
  for (const separator of LIKELY_SEPARATORS) {
    const roots = new Map<string, number>();
    for (const path of distinct) {
      const [root] = splitPath(path, separator);
      roots.set(root, (roots.get(root) ?? 0) + 1);
    }
    const shared = distinct.length - roots.size;
    if (shared > best.shared) best = { separator, shared };
  }
  if (best.separator) return best.separator;
  const slash = LIKELY_SEPARATORS.slice(0, 3).find((separator) =>
    paths.some((path) => path.includes(separator)),
  );
  return (
    slash ?? (paths.length > 0 && paths.every((path) => /^[^\s.]+(?:\.[^\s.]+)+$/.test(path)) ? '.' : '')
  );
}

/** Whether the texts are paths beyond doubt: they have arrows, or nearly each one's parent is among them. */
export function arePaths(texts: readonly string[]): boolean {
  if (texts.some((text) => text.includes(' > '))) return true;
  if (!texts.some((text) => /[>»›→:\\/|.]/.test(text))) return false;
  const separator = pathSeparator(texts);
  const paths = texts.map((text) => splitPath(text, separator));
  const all = new Set(paths.map((parts) => parts.join('\0')));
  const nested = paths.filter((parts) => parts.length > 1);
  const withParent = nested.filter((parts) => all.has(parts.slice(0, -1).join('\0')));
  return (
    nested.length * 3 >= texts.length && withParent.length > 0 && withParent.length >= nested.length * 0.9
  );
}
