import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { ROOT } from './instance.mjs';

/** The rows of the table of layers in docs/architecture.md. */
export function readLayers() {
  const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
  const rows = page
    .split('\n## Layers\n')[1]
    .split('\n## ')[0]
    .match(/^\| `.*/gm);
  return rows.map((row) => {
    const cells = row.split('|').map((cell) => Array.from(cell.matchAll(/`(.+?)`/g), ([, name]) => name));
    const [, [folder], , imports, types, packages] = cells;
    return { folder, name: posix.basename(folder), imports, types, packages };
  });
}

function importsOf(file, text) {
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const ofTypes = statements.filter((one) => one.importClause?.isTypeOnly || one.isTypeOnly);
  return ts.preProcessFile(text).importedFiles.map(({ fileName, pos }) => ({
    target: fileName,
    isType: ofTypes.some((one) => one.pos <= pos && pos < one.end),
  }));
}

/** What a source file imports that its layer may not. */
export function breaches(layers, file, text) {
  const layerOf = (path) => layers.find(({ folder }) => `${path}/`.startsWith(`${folder}/`));
  const own = layerOf(file);
  if (!own) return [`${file} is in no layer.`];
  const isAllowed = ({ target, isType }) => {
    if (!/^(\.|@\/)/.test(target)) {
      const name = target.startsWith('node:') ? 'node:' : target.split('/')[0];
      return own.packages.includes(name) || layers.every(({ packages }) => !packages.includes(name));
    }
    const other = layerOf(target.startsWith('@/') ? target.slice(2) : posix.join(file, '..', target));
    return other === own || own.imports.includes(other?.name) || (isType && own.types.includes(other?.name));
  };
  return importsOf(file, text)
    .filter((one) => !isAllowed(one))
    .map(({ target }) => `${file} may not import ${target}.`);
}
