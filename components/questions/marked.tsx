import type { ReactNode } from 'react';
import { wordsOf } from '@/lib/base/words';
import { markWords } from '@/lib/core/questions/hits';

/** A text with the words marked that a search found in it. */
export function Marked({ text, query }: { text: string; query: string }): ReactNode {
  return (
    <bdi>
      {markWords(text, wordsOf(query)).map((piece, at) =>
        piece.isFound ? <mark key={at}>{piece.text}</mark> : piece.text,
      )}
    </bdi>
  );
}
