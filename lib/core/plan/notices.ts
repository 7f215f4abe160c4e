import { counted } from '../../base/wording';

/** Counts what a plan should mention although it is no problem. */
export class Notices {
  private readonly caseOnly = new Set<string>();
  private blanks = 0;

  constructor(private readonly keepsBlanks = false) {}

  matched(given: string, stored: string): void {
    if (given !== stored) this.caseOnly.add(given);
  }

  /** The value that a field gets: the stored one where the file lacks the column. */
  field(given: string | undefined, stored: string): string {
    if (given !== '' || stored === '') return given ?? stored;
    this.blanks++;
    return this.keepsBlanks ? stored : '';
  }

  sentences(): string[] {
    const sentences: string[] = [];
    if (this.caseOnly.size > 0) {
      sentences.push(`${counted(this.caseOnly.size, 'id')} matched only because letter case is ignored.`);
    }
    const values = counted(this.blanks, 'stored value');
    if (this.blanks > 0)
      sentences.push(
        this.keepsBlanks ? `Blank cells leave ${values} alone.` : `Blank cells clear ${values}.`,
      );
    return sentences;
  }
}
