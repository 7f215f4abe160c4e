import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.mjs';

/** The library's declarations. Its signatures use only its own types, so each file can be declared alone. */
export function writeLibraryTypes() {
  const folder = join(ROOT, 'lib/library');
  for (const file of readdirSync(folder).filter(
    (name) => !name.endsWith('.test.ts') && name !== 'internals.ts',
  )) {
    const { outputText } = ts.transpileDeclaration(readFileSync(join(folder, file), 'utf8'), {
      fileName: file,
    });
    // Node's own resolution, which users may have chosen, needs the endings.
    const declared = outputText.replace(/from '(\.\/[\w-]+)'/g, "from '$1.js'");
    writeFileSync(join(ROOT, 'dist/library', `${basename(file, '.ts')}.d.ts`), declared);
  }
}
