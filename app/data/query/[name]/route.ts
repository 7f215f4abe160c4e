import { identify } from '@/lib/server/identify';
import { respond } from '@/lib/server/problem';
import { streamJob } from '@/lib/service/jobs/run-job';
import { runQuery, SLOW_QUERIES } from '@/lib/service/queries';
import { parseJson } from '@/lib/service/validate';

export function POST(request: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  return respond(async () => {
    const { name } = await params;
    const caller = await identify(request.headers);
    const input = parseJson(await request.text());
    if (!SLOW_QUERIES.includes(name)) return Response.json(await runQuery(caller, name, input));
    return streamJob(caller, 'query', { name, input }, { lane: 'light', signal: request.signal });
  });
}
