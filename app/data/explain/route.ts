import { answerBatch } from '@/lib/http/answer-batch';

export function POST(request: Request): Promise<Response> {
  return answerBatch(request, 'explain');
}
