// Loaded into a server by --require. When the file DIE_FILE is there, it ends a job's thread at a statement of a write.
// The file holds `how` (exit or memory) and `at` (a part of the statement), and the statement is run first.
const { existsSync, readFileSync, rmSync } = require('node:fs');
const { Socket } = require('node:net');
const { isMainThread } = require('node:worker_threads');

let writing = false;

function dieAfter(statement) {
  if (!existsSync(process.env.DIE_FILE)) return;
  writing ||= statement.includes('insert into "import_chunks"');
  if (!writing) return;
  const { how, at } = JSON.parse(readFileSync(process.env.DIE_FILE, 'utf8'));
  if (!new RegExp(at).test(statement)) return;
  rmSync(process.env.DIE_FILE);
  if (how === 'exit') process.exit(1);
  const hoard = [];
  for (;;) hoard.push(new Array(10_000).fill(hoard.length));
}

function after(prototype, method, statementOf) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    dieAfter(statementOf(this, args));
    return result;
  };
}

if (!isMainThread && process.env.DATABASE_URL) {
  after(Socket.prototype, 'write', (_, [bytes]) => String(bytes));
} else if (!isMainThread) {
  const Database = require('better-sqlite3');
  // Kept, since some versions of Node abort when they collect it.
  exports.statement = new Database(':memory:').prepare('select 1');
  after(Object.getPrototypeOf(exports.statement), 'run', ({ source }) => source);
}
