/** Each role may do all that the one before it may. */
export const ROLES = ['viewer', 'importer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export function covers(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

export const MIN_PASSWORD_LENGTH = 10;
