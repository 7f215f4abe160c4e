import * as z from 'zod';
import { KINDS } from '../../core/rows/rows';
import { changeProfile, profiles, showProfile } from '../../service/profiles/profiles';
import { text, whole } from '../../service/validate';
import { type Endpoint, endpoint } from './endpoint';

const profile = z.object({
  name: z.string(),
  savedAt: z.string(),
  savedBy: z.string(),
  damaged: z.boolean(),
  kind: z.enum(KINDS).optional(),
  columns: z.array(z.string()),
  flags: z.string(),
  rules: z.string(),
  mends: z.array(z.object({ entity: z.enum(['object', 'category']), from: z.string(), to: z.string() })),
  lastImport: z.int().nullable(),
});

export const PROFILE_ENDPOINTS: Endpoint[] = [
  endpoint({
    name: 'listProfiles',
    summary: 'List the profiles.',
    method: 'GET',
    path: '/profiles',
    role: 'viewer',
    parameters: z.object({}),
    answer: z.object({ profiles: z.array(profile) }),
    run: async (caller) => ({ profiles: await profiles(caller) }),
  }),
  endpoint({
    name: 'readProfile',
    summary: 'Read a profile with its remembered mends.',
    method: 'GET',
    path: '/profiles/{name}',
    role: 'viewer',
    parameters: z.object({ name: text }),
    answer: profile,
    run: (caller, { name }) => showProfile(caller, name),
  }),
  endpoint({
    name: 'saveProfile',
    summary: 'Save how an import was read, in place of any profile of that name.',
    method: 'PUT',
    path: '/profiles/{name}',
    role: 'importer',
    parameters: z.object({ name: text, import: whole }),
    answer: profile,
    async run(caller, request) {
      await changeProfile(caller, { action: 'save', ...request, replace: true });
      return showProfile(caller, request.name);
    },
  }),
  endpoint({
    name: 'removeProfile',
    summary: 'Remove a profile. Its imports stay.',
    method: 'DELETE',
    path: '/profiles/{name}',
    role: 'importer',
    parameters: z.object({ name: text }),
    answer: z.object({ removed: z.string() }),
    async run(caller, { name }) {
      await changeProfile(caller, { action: 'remove', name });
      return { removed: name };
    },
  }),
  endpoint({
    name: 'forgetMend',
    summary: "Forget a profile's mend of a text.",
    method: 'DELETE',
    path: '/profiles/{name}/mends',
    role: 'importer',
    parameters: z.object({ name: text, from: text }),
    answer: profile,
    async run(caller, request) {
      await changeProfile(caller, { action: 'forget', ...request });
      return showProfile(caller, request.name);
    },
  }),
];
