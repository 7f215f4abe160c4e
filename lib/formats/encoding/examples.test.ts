import { expect, it } from 'vitest';
import { examplesOf } from './examples';

it('shows the one cell that tells the readings apart', () => {
  expect(
    examplesOf([
      ['Büro', 'Gyõr'],
      ['Büro', 'Győr'],
    ]),
  ).toEqual(['Gyõr', 'Győr']);
});

it('adds a cell where one does not tell all apart', () => {
  expect(
    examplesOf([
      ['è', '¹'],
      ['č', 'ą'],
      ['è', 'ą'],
    ]),
  ).toEqual(['è, ¹', 'č, ą', 'è, ą']);
});

it('shows the place in a long cell where they differ', () => {
  const start = 'word '.repeat(20);
  expect(examplesOf([[`${start}Gyõr`], [`${start}Győr`]])).toEqual(['rd word Gyõr', 'rd word Győr']);
});
