import { answerAuthRequest } from '@/lib/http/identify';
import { respond } from '@/lib/http/problem';

export function GET(request: Request): Promise<Response> {
  return respond(() => answerAuthRequest(request));
}
