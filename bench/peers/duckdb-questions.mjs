import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { WORK } from '../inputs.mjs';
import { DUCKDB, installDuckDb } from './duckdb.mjs';

const FOLDER = join(WORK, 'duckdb');

/** DuckDB groups the objects by category and by `by`, and a few lines add the groups up along the tree. */
async function rolledUp(connection, { where, by }) {
  const rows = async (sql) => (await connection.runAndReadAll(sql)).getRows();
  const parents = new Map(await rows('select id, parent from categories'));
  const groups =
    await rows(`select category, ${by ?? "''"}, count(*)::int, sum(cost * 100)::bigint from objects
    where ${where ?? 'true'} group by all`);
  const totals = new Map([...parents.keys()].map((id) => [id, new Map()]));
  for (const [category, value, objects, cents] of groups) {
    for (let id = category; id; id = parents.get(id)) {
      const sum = totals.get(id).get(value) ?? [0, 0];
      totals.get(id).set(value, [sum[0] + objects, sum[1] + Number(cents)]);
    }
  }
  return totals;
}

/** Loads the two files into a database file of DuckDB's. The result opens that anew, with nothing in memory. */
export async function loadDuckDb(categories, objects) {
  mkdirSync(FOLDER, { recursive: true });
  if (!installDuckDb(FOLDER)) return undefined;
  const { DuckDBInstance } = createRequire(join(FOLDER, 'package.json'))(DUCKDB);
  const file = join(FOLDER, 'questions.duckdb');
  rmSync(file, { force: true });
  const open = async () => {
    const instance = await DuckDBInstance.create(file);
    const connection = await instance.connect();
    const close = () => {
      connection.closeSync();
      instance.closeSync();
    };
    return { connection, close, ask: (question) => rolledUp(connection, question) };
  };
  const { connection, close } = await open();
  await connection.run('create table categories as from read_csv(?)', [categories]);
  await connection.run("create table objects as from read_csv(?, types = { cost: 'decimal(18, 2)' })", [
    objects,
  ]);
  close();
  return open;
}
