import type { Source } from '../source';

export type Content = Pick<Source, 'sheets' | 'notices'>;

/** Takes a document's text in pieces cut anywhere. */
export type DocumentReader = { push(text: string): void; end(): Content };
