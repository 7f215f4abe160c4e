import fc from 'fast-check';
import { isRefusal } from '@/lib/base/refusal';
import { history } from '@/lib/service/browse/history';
import { anyEdit, anyFile } from './arbitraries';
import { newService } from './stores';

/** Returns the import's number, where the step wrote anything. */
export async function take(service, step) {
  if (step.action) {
    const refused = (error) => (isRefusal(error) ? {} : Promise.reject(error));
    return (await service.edit(step).catch(refused)).receipt?.id;
  }
  if (step.back !== undefined) {
    const recent = await history(service.caller, { size: 6 });
    return (await service.undo(recent[step.back % recent.length].id)).receipt?.id;
  }
  const { kind, text, ...options } = step;
  return (await service.import(kind, text, options)).receipt?.id;
}

export async function started(database) {
  const service = await newService(database);
  await service.import('categories', 'id,parent,name\na,,\nb,a,\nc,b,\n');
  await service.import('objects', 'id,category,cost\no1,b,1\no2,c,2\no3,,3\n');
  return service;
}

export const anyStep = fc.oneof(
  { arbitrary: anyFile, weight: 4 },
  { arbitrary: anyEdit, weight: 2 },
  fc.record({ back: fc.nat() }),
);

// The store carries over from one run to the next, so a failure can't be shrunk.
export const runs = (numRuns) => ({ numRuns, endOnFailure: true });
