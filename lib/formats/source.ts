import type { OnProgress } from './chunks';
import type { CountKnown, EncodingGuess } from './encoding/guess-encoding';
import type { Table } from './table';

export type Sheet = { name: string; hidden: boolean; table(): Table };

/** A file's cells, and how they were got from its bytes. A text file is one sheet without a name. */
export type Source = {
  format: string;
  isWorkbook: boolean;
  sheets: Sheet[];
  encoding?: string;
  /** Where the encoding had to be guessed. */
  guess?: EncodingGuess;
  /** '' where each line is one cell. */
  delimiter?: string;
  notices: string[];
};

export type SourceOptions = {
  encoding?: string;
  delimiter?: string;
  /** Whether a cell is a column's name. A row of them shows the delimiter better than counting does. */
  isHeading: (text: string) => boolean;
  countKnown: CountKnown;
  onProgress?: OnProgress;
};
