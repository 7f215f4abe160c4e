import { randomUUID } from 'node:crypto';

/** The name under which a file is written until it is whole. */
export const partialPath = (path: string): string => `${path}.${randomUUID()}.partial`;

/** Undoes `partialPath`, since the user knows only the name that they gave. */
export const finalPath = (path: string): string => path.replace(/\.[\da-f-]{36}\.partial$/, '');
