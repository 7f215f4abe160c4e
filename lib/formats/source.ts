import type { OnProgress } from './chunks';
import type { CountKnown, EncodingGuess } from './encoding/guess-encoding';
import type { Table } from './table';
import type { Dialect } from './text/dialect';

export type Sheet = { name: string; hidden: boolean; table(): Table };

/** A file's cells, and how they were got from its bytes. A text file is one sheet without a name. */
export type Source = Partial<Dialect> & {
  format: string;
  isWorkbook: boolean;
  sheets: Sheet[];
  encoding?: string;
  /** Where the encoding had to be guessed. */
  guess?: EncodingGuess;
  notices: string[];
};

export type SourceOptions = {
  encoding?: string;
  delimiter?: string;
  /** With a `quote`, neither it nor `resavedWith` is guessed. */
  quote?: Dialect['quote'];
  resavedWith?: string;
  /** Whether a cell is a column's name. A row of them shows the delimiter better than counting does. */
  isHeading: (text: string) => boolean;
  countKnown: CountKnown;
  onProgress?: OnProgress;
};
