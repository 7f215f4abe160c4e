import { isRefusal } from '../../base/refusal';
import type { Receipt } from '../../core/model/receipt';
import { encodePreview } from '../../core/review/preview';
import { spellQuestion } from '../../detect/spell-question';
import { asQuery } from '../../detect/spell-settings';
import type { Question } from '../../detect/types';
import type { Caller } from '../access';
import type { Pieces } from '../browse/export';
import { exportChanges } from '../browse/import-changes';
import { runQuery } from '../browse/queries';
import { exportReport, type ReportRequest } from '../browse/report';
import { commit, stale } from '../imports/commit';
import { explain } from '../imports/explain';
import { applyGuards, commitFile, type FilePreview, previewFile } from '../imports/file/import-file';
import type { ImportOptions } from '../imports/file/import-options';
import { reportFile, reportUndo } from '../imports/plan-report';
import { answer, preview } from '../imports/preview';
import { rehearsePreview } from '../imports/rehearse';
import { earlierReceiptOfFile, hashOfFile } from '../imports/repeats';
import { exportBehind } from '../past/behind';
import { exportComparison } from '../past/compare';
import { readAhead } from '../questions/read-columns';
import { setIdMatching } from '../upkeep/settings';
import { forgetProposal, proposalIn, requestIn } from './last-proposal';

// The work that can keep a thread busy for seconds. Large inputs and outputs are bytes, which pass
// between threads far quicker than objects.

export type Bytes = Uint8Array<ArrayBuffer>;

/** An answer that is sent on as it is made. See `streamJob`. */
export type Texts = Iterable<string> | Pieces;

type Confirmation = { digest: string; key: string };

const withParameters = (question: Question): string =>
  spellQuestion(question, ({ settings }) => asQuery(settings));

function previewBody(caller: Caller, body: Bytes, options: ImportOptions): Promise<FilePreview> {
  forgetProposal();
  return previewFile(caller, new Blob([body]), options, withParameters);
}

export const JOBS = {
  preview: async (caller: Caller, { body }: { body: Bytes }): Promise<Texts> =>
    encodePreview(await preview(caller, proposalIn(body))),

  answer: async (caller: Caller, { body }: { body: Bytes }): Promise<Texts> => [
    JSON.stringify(await answer(caller, proposalIn(body))),
  ],

  explain: async (caller: Caller, { body }: { body: Bytes }): Promise<Texts> => [
    JSON.stringify(await explain(caller, requestIn(body))),
  ],

  commit(caller: Caller, { body }: { body: Bytes }): Promise<Receipt> {
    const request = requestIn(body);
    forgetProposal();
    return commit(caller, request);
  },

  query: async (caller: Caller, { name, input }: { name: string; input: unknown }): Promise<string[]> => [
    JSON.stringify(await runQuery(caller, name, input)),
  ],

  async previewFile(
    caller: Caller,
    { body, options }: { body: Bytes; options: ImportOptions },
  ): Promise<Texts> {
    const previewed = await previewBody(caller, body, options);
    return [JSON.stringify(await reportFile(caller, previewed, withParameters))];
  },

  async commitFile(
    caller: Caller,
    input: { body: Bytes; options: ImportOptions; fileName: string } & Confirmation,
  ): Promise<Receipt> {
    const { body, options, fileName, digest, key } = input;
    const fileHash = hashOfFile(body, options);
    let previewed: FilePreview | undefined;
    try {
      previewed = await previewBody(caller, body, options);
      if (previewed.answer.digest !== digest) throw stale();
      applyGuards(previewed);
      return await commitFile(caller, previewed, fileName, key, fileHash);
    } catch (error) {
      // Once this request's twin has committed, the same file plans to nothing, or may not even read the same.
      const earlier =
        isRefusal(error) && (await earlierReceiptOfFile(caller, { key, digest, fileHash }, previewed));
      if (earlier) return earlier;
      throw error;
    }
  },

  async previewUndo(caller: Caller, { id }: { id: number }): Promise<Texts> {
    forgetProposal();
    return [JSON.stringify(reportUndo(await answer(caller, { kind: 'undo', import: id })))];
  },

  commitUndo(caller: Caller, { id, digest, key }: { id: number } & Confirmation): Promise<Receipt> {
    forgetProposal();
    return commit(caller, { batch: { kind: 'undo', import: id }, digest, key });
  },

  exportReport: async (caller: Caller, request: ReportRequest): Promise<Texts> =>
    exportReport(caller, request),
  exportComparison,
  exportBehind,
  exportChanges,

  rehearsePreview,
  readAhead: (caller: Caller, _: object): Promise<void> => readAhead(caller),

  setIdMatching: (caller: Caller, { value }: { value: unknown }): Promise<void> =>
    setIdMatching(caller, value),
};

export type JobName = keyof typeof JOBS;
export type JobInput<N extends JobName> = Parameters<(typeof JOBS)[N]>[1];
export type JobOutput<N extends JobName> = Awaited<ReturnType<(typeof JOBS)[N]>>;
