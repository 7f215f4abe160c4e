import { expect, test } from 'vitest';
import { newInstance } from '../support/stores';
import released from './f1f85b6.json';
import { pinned, QUESTIONS } from './questions.mjs';

// `toMatchObject` lets keys be added at any depth, and holds lists to their length and order.

test.each([
  ['every command and flag is there', 'flags', 'sqlite'],
  ['commands give the same exit codes, JSON and formats', 'commands', 'sqlite'],
  ['/api/v1 gives the same answers', 'http', 'sqlite'],
  ['the library has the same exports and results', 'library', 'sqlite'],
  ['its SQLite store opens with its history, undo, users and tokens', 'storedData', 'sqlite'],
  ['its PostgreSQL store opens with its history, undo, users and tokens', 'storedData', 'postgres'],
])('as released in f1f85b6: %s', async (_, name, database) => {
  expect(pinned(await QUESTIONS[name](await newInstance(database)))).toMatchObject(released[name]);
});
