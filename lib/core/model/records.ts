import { caselessKey } from '../../base/ids';
import type { Values } from './values';

// `seq` is a record's place in the order of first import. It is 0 until the record is written,
// and never given out twice, so an undo can put a record back where it was.
// One record refers to another by the stored spelling of its id, so references compare with `===`.

export type Category = { seq: number; id: string; name: string; parent: string | null };

export type StoredObject = {
  seq: number;
  id: string;
  name: string;
  category: string | null;
  values: Values;
  /** Its texts by attribute slot: see `joinPieces`. */
  attributes: string;
};

/**
 * A measure or an attribute. `slot` is its place in every object's values or texts, and like `seq` is never given out
 * twice. Only a measure has a `unit` and usual `decimals`, where they are known. An attribute that `isPicture` holds
 * pictures' addresses.
 */
export type Definition = {
  slot: number;
  name: string;
  unit?: string;
  decimals?: number;
  isPicture?: boolean;
};

export const DEFINED = ['measures', 'attributes'] as const;
export type Defined = (typeof DEFINED)[number];
export type Definitions = Record<Defined, readonly Definition[]>;

/** They match by name in any letter case, whatever `idMatching` says of ids. */
export function findNamed<T extends { name: string }>(
  definitions: readonly T[],
  name: string,
): T | undefined {
  return definitions.find((definition) => caselessKey(definition.name) === caselessKey(name));
}

export function isAmong(name: string, names: readonly string[]): boolean {
  return names.some((one) => caselessKey(one) === caselessKey(name));
}
