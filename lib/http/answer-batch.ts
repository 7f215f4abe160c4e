import { takeBatch } from '../service/jobs/lanes';
import { streamJob } from '../service/jobs/run-job';
import { identify } from './identify';
import { respond } from './problem';

/** Plans the batch in a request's body: in full for the preview, or in brief for a change by hand. */
export function answerBatch(request: Request, job: 'preview' | 'answer' | 'explain'): Promise<Response> {
  return respond(async () => {
    const caller = await identify(request.headers);
    const { body, lane } = await takeBatch(caller, request);
    return streamJob(caller, job, { body }, { lane, signal: request.signal });
  });
}
