import { MAX_CELLS } from './limits';
import { tooManyCells } from './over-limit';

/** Counts a file's cells, blank ones too. Where a cell can name its column, a small file may ask for billions. */
export class CellCount {
  private count = 0;

  add(cells: number): void {
    this.count += cells;
    if (this.count > MAX_CELLS) throw tooManyCells();
  }
}
