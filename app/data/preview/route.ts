import { bytesResponse } from '@/lib/api/endpoint';
import { identify } from '@/lib/server/identify';
import { respond } from '@/lib/server/problem';
import { runBatch } from '@/lib/service/jobs/run-job';

export function POST(request: Request): Promise<Response> {
  return respond(async () =>
    bytesResponse(
      await runBatch(await identify(request.headers), 'preview', request, request.signal),
      'text/plain; charset=utf-8',
    ),
  );
}
