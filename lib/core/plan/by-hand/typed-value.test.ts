import { expect, test } from 'vitest';
import { typedValue } from './typed-value';

const salary = { slot: 0, name: 'Salary', unit: '€' };

test.each([
  ['', ''],
  [' 1200.50 ', '1200.5'],
  ['€1,200.50', '1200.5'],
  ['1.200,50 EUR', '1200.5'],
  ['12,5', '12.5'],
  ['1.125', '1.125'],
  ['(40)', '-40'],
])('%j is typed for %j', (typed, value) => {
  expect(typedValue(typed, salary)).toBe(value);
});

test.each([
  ['plenty', 'Salary: "plenty" is not a number.'],
  ['50k', 'is not a number'],
  ['1,250', 'could be 1250 or 1.250'],
  ['$5', 'is not in €'],
  ['0.1234567891', 'or 9 after it'],
])('%j is refused', (typed, cause) => {
  expect(() => typedValue(typed, salary)).toThrow(cause);
});
