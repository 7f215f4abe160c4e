import { counted } from '../../base/wording';

/** Counts what a plan should mention although it is no problem. */
export class Notices {
  private readonly caseOnly = new Set<string>();
  private cleared = 0;

  matched(given: string, stored: string): void {
    if (given !== stored) this.caseOnly.add(given);
  }

  /** The value that a field gets: the stored one where the file lacks the column. */
  field(given: string | undefined, stored: string): string {
    if (given === '' && stored !== '') this.cleared++;
    return given ?? stored;
  }

  sentences(): string[] {
    const sentences: string[] = [];
    if (this.caseOnly.size > 0) {
      sentences.push(`${counted(this.caseOnly.size, 'id')} matched only because letter case is ignored.`);
    }
    if (this.cleared > 0) sentences.push(`Blank cells clear ${counted(this.cleared, 'stored value')}.`);
    return sentences;
  }
}
