/** A copy without the keys that have no value, so that spreading it overwrites nothing with `undefined`. */
export function withoutUndefined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}
