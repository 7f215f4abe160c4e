import type { Receipt } from '../../core/model/receipt';
import type { Batch } from '../../core/rows/batch';
import { readCatalog } from '../../store/catalog';
import type { Tx } from '../../store/store';
import { validate } from '../validate';
import { batchSchema } from './batch-schema';
import { type Planned, planIn } from './planning';

/**
 * A batch on its way through both steps. A plan follows from the batch and the store alone, so it is made anew only
 * when the store's revision has changed.
 */
export class Proposal {
  readonly kind: Receipt['kind'];
  readonly undoes: Receipt['undoes'];
  /** Held only until it is planned: it takes several times the memory of its plan. */
  private unplanned?: Batch;
  private planned?: Planned;

  /** `read` gives the batch as it came, and must give the same at each call. */
  constructor(private readonly read: () => unknown) {
    const batch = this.validBatch();
    this.unplanned = batch;
    this.kind = batch.kind;
    this.undoes = batch.kind === 'undo' ? batch.import : null;
  }

  static of(batch: unknown): Proposal {
    return batch instanceof Proposal ? batch : new Proposal(() => batch);
  }

  /** The plan against the store as this transaction sees it. */
  async planIn(tx: Tx): Promise<Planned> {
    const { revision } = await readCatalog(tx);
    if (this.planned?.catalog.revision === revision) return this.planned;
    const batch = this.unplanned ?? this.validBatch();
    this.unplanned = this.planned = undefined;
    this.planned = await planIn(tx, batch);
    return this.planned;
  }

  private validBatch(): Batch {
    return validate(batchSchema, this.read(), 'batch');
  }
}
