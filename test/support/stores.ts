import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { inject, onTestFinished } from 'vitest';
import { totalChanges } from '@/lib/core/changes/change-set';
import { exportRecords } from '@/lib/service/browse/export';
import { exportReport } from '@/lib/service/browse/report';
import { commit } from '@/lib/service/imports/commit';
import { commitFile, previewFile } from '@/lib/service/imports/file/import-file';
import { answer } from '@/lib/service/imports/preview';
import { exportComparison } from '@/lib/service/past/compare';
import { openStore } from '@/lib/store/open-store';
import { Instance } from './instance.mjs';
import { newDatabase } from './postgres.mjs';

export const DATABASES = ['sqlite', 'postgres'];

/** An empty store for real processes, gone when the test ends. */
export async function newInstance(database = 'sqlite') {
  const instance = new Instance(
    database === 'postgres' ? { DATABASE_URL: await newDatabase(inject('postgres')) } : {},
  );
  onTestFinished(() => instance.close());
  return instance;
}

export async function joined(pieces) {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}

/** The instance's store, opened in this process, with the services that most tests need. */
export async function openService(instance) {
  const url = instance.env.DATABASE_URL;
  const store = await openStore(url ? { url } : { folder: instance.dataDir });
  onTestFinished(() => store.close());
  const caller = { store, actor: { name: 'test', role: 'admin' } };
  const service = {
    caller,
    instance,
    preview: (kind, content, options = {}) =>
      previewFile(caller, new Blob([content]), { kind, ...options }, ({ message }) => message),
    async import(kind, content, options) {
      const previewed = await service.preview(kind, content, options);
      const receipt =
        totalChanges(previewed.answer.changes) > 0
          ? await commitFile(caller, previewed, 'file.csv', randomUUID())
          : undefined;
      return { ...previewed, receipt };
    },
    async run(batch) {
      const answered = await answer(caller, batch);
      const receipt =
        totalChanges(answered.changes) > 0
          ? await commit(caller, { batch, digest: answered.digest, key: randomUUID() })
          : undefined;
      return { ...answered, receipt };
    },
    edit: (edit) => service.run({ kind: 'edit', edit }),
    undo: (id) => service.run({ kind: 'undo', import: id }),
    export: (kind, root) => joined(exportRecords(caller, { kind, root, format: 'csv', bom: false })),
    report: (format = 'text', root = undefined, at = undefined) =>
      joined(exportReport(caller, { format, root, at: at?.toString(), bom: false })),
    compare: async (from, to = undefined, format = 'json', root = undefined) =>
      joined(
        await exportComparison(caller, { from: String(from), to: to?.toString(), format, root, bom: false }),
      ),
    everything: async () => [
      await service.export('categories'),
      await service.export('objects'),
      await service.report(),
    ],
    /** Four categories and six objects, as imports 1 and 2. */
    async seed() {
      for (const kind of ['categories', 'objects'])
        await service.import(kind, readFileSync(`test/cases/${kind}.csv`));
      return service;
    },
  };
  return service;
}

export async function newService(database) {
  return openService(await newInstance(database));
}

export async function seededService(database) {
  return (await newService(database)).seed();
}
