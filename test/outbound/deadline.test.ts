import { expect, onTestFinished, test, vi } from 'vitest';
import { Deadline } from '@/lib/service/outbound/client/deadline';

test('each sign of life puts off the limit on silence, but not that on the whole', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const deadline = new Deadline({ totalMs: 100, silenceMs: 40 });
  for (let step = 0; step < 3; step++) {
    vi.advanceTimersByTime(30);
    deadline.heard();
  }
  expect(deadline.reason).toBeUndefined();
  vi.advanceTimersByTime(10);
  expect(deadline.reason).toBe('tooSlow');
});
