#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.env.TALLYTREE_HOME = fileURLToPath(new URL('..', import.meta.url));

const cli = new URL('../dist/cli.js', import.meta.url);
if (existsSync(cli)) {
  await import(cli);
} else {
  console.error(`Tallytree is not built. Run \`npm ci\` in ${process.env.TALLYTREE_HOME}`);
  process.exitCode = 1;
}
