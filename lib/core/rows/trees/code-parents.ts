import type { KeyOf } from '../../../base/ids';
import type { CodeCut } from '../recipe';

export const CODE_SEPARATOR = /[-./\\_:>| ]/;
/** A code with a check digit, such as `03110000-5`. */
export const CHECKED = /^(\d{8})-\d$/;
const RANGE = /^(\d+)\s*[-–]\s*(\d+)$/;
const WIDEST_RANGE = 100;

/** The codes that a range such as `31-33` stands for, if it is one. */
export function codesInRange(code: string): string[] | undefined {
  const [, from, to] = RANGE.exec(code) ?? [];
  const length = Number(to) - Number(from) + 1;
  if (!from || from.length !== to.length || length < 2 || length > WIDEST_RANGE) return undefined;
  return Array.from({ length }, (_, at) => String(Number(from) + at).padStart(from.length, '0'));
}

/** A code without the marks that fill it up to its column's width: `113` of `113///`. */
export const unpadded = (code: string): string => /^(\d+)[-/*_xX]+$/.exec(code)?.[1] ?? code;

/** A code without the zeros that only fill it up: `11` of `1100`, and `1.1` of `1.1.00.00`. */
export function stemOf(code: string, cut: 'zeros' | 'separator'): string {
  if (cut === 'zeros') return (CHECKED.exec(code)?.[1] ?? code).replace(/0+$/, '');
  const parts = code.split(/(?=[-./\\ ])/);
  while (parts.length > 1 && /^.0*$/.test(parts[parts.length - 1])) parts.pop();
  return parts.join('');
}

/** For each code, the longest other one that it extends, or ''. That may also be one of `stored`. */
export function codeParents(
  codes: readonly string[],
  cut: CodeCut,
  keyOf: KeyOf,
  stored: readonly string[] = [],
): string[] {
  const all = new Set([...stored, ...codes]);
  const stemsOf = (code: string): string[] => {
    if (cut === 'character') return codesInRange(code) ?? [unpadded(code)];
    const stem = stemOf(code, cut);
    // Beside `1`, `1.0` is its first child.
    return [cut === 'separator' && all.has(stem) ? code.replace(/[-./\\ ]+$/, '') : stem];
  };
  const byStem = new Map<string, string>();
  for (const code of all) for (const stem of stemsOf(code)) byStem.set(keyOf(stem), code);
  return codes.map((code) => {
    const [stem] = stemsOf(code);
    for (let length = stem.length - 1; length > 0; length--) {
      if (cut === 'separator' && !CODE_SEPARATOR.test(stem[length])) continue;
      const parent = byStem.get(keyOf(stem.slice(0, length)));
      if (parent !== undefined) return parent;
    }
    return '';
  });
}
