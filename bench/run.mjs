// npm run bench [-- PART…]. RUNS sets how many runs a median is taken of.

import { cpus, totalmem } from 'node:os';
import { run } from '../scripts/run.mjs';
import { adder } from './adder.mjs';
import { cold, first, hundredThousand, million, postgres, thousand } from './imports.mjs';
import { dropStores } from './inputs.mjs';
import { kinds } from './kinds.mjs';
import { load } from './load.mjs';
import { past, pastMillion } from './past.mjs';
import { django } from './peers/django.mjs';
import { spreadsheetImport } from './peers/spreadsheet-import.mjs';
import { gallery, pictures } from './pictures.mjs';
import { questions, questionsOnPostgres } from './questions.mjs';
import { reads, size } from './reads.mjs';
import { scaling } from './scaling.mjs';
import { sheet, wideSheet } from './sheet.mjs';
import { upkeep } from './upkeep.mjs';

const PARTS = {
  '100k': hundredThousand,
  '1m': million,
  '1k': thousand,
  first,
  cold,
  load,
  postgres,
  reads,
  size,
  kinds,
  sheet,
  wide: wideSheet,
  past,
  past1m: pastMillion,
  questions,
  questionsPostgres: questionsOnPostgres,
  pictures,
  gallery,
  scaling,
  upkeep,
  adder,
  rollup: () => run(process.execPath, ['bench/rollup.mjs']),
  rsi: spreadsheetImport,
  django,
};

const asked = process.argv.slice(2);
const runs = Number(process.env.RUNS ?? 3);
if (!asked.every((part) => part in PARTS)) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, medians of ${runs}`,
);
try {
  for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part](runs);
} finally {
  await dropStores();
}
