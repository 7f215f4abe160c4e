import { identify } from '@/lib/http/identify';
import { respond } from '@/lib/http/problem';
import { isSlow, runQuery } from '@/lib/service/browse/queries';
import { streamJob } from '@/lib/service/jobs/run-job';
import { parseJson } from '@/lib/service/validate';

export function POST(request: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  return respond(async () => {
    const { name } = await params;
    const caller = await identify(request.headers);
    const input = parseJson(await request.text());
    if (!isSlow(name, input)) return Response.json(await runQuery(caller, name, input));
    return streamJob(caller, 'query', { name, input }, { lane: 'light', signal: request.signal });
  });
}
