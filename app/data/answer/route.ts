import { answerBatch } from '@/lib/server/answer-batch';

export function POST(request: Request): Promise<Response> {
  return answerBatch(request, 'answer');
}
