import { answerAuthRequest } from '@/lib/server/identify';
import { respond } from '@/lib/server/problem';

export function POST(request: Request): Promise<Response> {
  return respond(() => answerAuthRequest(request));
}
