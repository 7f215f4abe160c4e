import { describe, expect, test } from 'vitest';
import { admit } from '@/lib/service/accounts/admit';
import { redeemRescue, rescueAdmin } from '@/lib/service/accounts/rescue';
import { changeUser, users } from '@/lib/service/accounts/users';
import { restoreFixture } from '../release/questions.mjs';
import { DATABASES, newInstance, newService, openService } from '../support/stores';

function peopleOf({ caller }) {
  return {
    caller,
    arrive: (subject, role, more = {}, contact = undefined) =>
      admit(
        caller.store,
        { issuer: 'https://login.example.com', subject, email: `${subject}@example.com`, role, ...more },
        contact,
      ),
    list: async () => (await users(caller)).map(({ email, role }) => `${email} ${role}`).sort(),
  };
}

describe.each(DATABASES)('on %s', (database) => {
  test('a user of the released version follows the groups, even as the last admin, and falls back to their role', async () => {
    const app = await newInstance(database);
    await restoreFixture(app, 1);
    const { caller, arrive, list } = peopleOf(await openService(app));
    await arrive('admin', 'viewer');
    expect(await list()).toEqual(['admin@example.com viewer']);
    await arrive('admin', undefined);
    expect(await list()).toEqual(['admin@example.com admin']);

    // A role that only a group gave goes with the group.
    await changeUser(caller, { action: 'add', email: 'bo@example.com', role: 'viewer' });
    await arrive('bo', 'admin');
    await arrive('bo', undefined);
    expect(await list()).toContain('bo@example.com viewer');
  });

  test('whoever came by a group goes with it, whatever role an admin chose meanwhile', async () => {
    const { caller, arrive, list } = peopleOf(await newService(database));
    await Promise.all([arrive('ada', 'admin'), arrive('bo', 'importer'), arrive('bo', 'importer')]);
    await changeUser(caller, { action: 'role', email: 'bo@example.com', role: 'viewer' });
    await expect(arrive('bo', undefined)).rejects.toThrow('Ask ada@example.com for access');
    await expect(arrive('bo', undefined, {}, 'the help desk')).rejects.toThrow(
      'Ask the help desk for access',
    );
    expect(await list()).toEqual(['ada@example.com admin']);
  });

  test('a link is made by a verified address, and from then on holds by the subject', async () => {
    const { arrive, list } = peopleOf(await newService(database));
    await expect(arrive('ada', 'admin', { email: undefined })).rejects.toThrow('no verified email');
    await arrive('ada', 'admin');
    await arrive('bo', 'viewer');
    await expect(arrive('new', 'viewer', { email: 'ada@example.com' })).rejects.toThrow('another account');
    await arrive('bo', 'importer', { email: 'ada@example.com' });
    expect(await list()).toEqual(['ada@example.com admin', 'bo@example.com importer']);
    await arrive('bo', 'viewer', { email: 'renamed@example.com' });
    await arrive('bo', 'viewer', { email: undefined });

    // At another provider the same subject is someone else, and the address links anew.
    const issuer = 'https://other.example.com';
    await expect(arrive('ada', undefined, { issuer, email: 'cy@example.com' })).rejects.toThrow('no group');
    await arrive('7', 'importer', { issuer, email: 'ada@example.com' });
    expect(await list()).toEqual(['ada@example.com importer', 'renamed@example.com viewer']);
  });

  test('a rescue makes an admin, and its token works once, unless it is replaced or too old', async () => {
    const { caller, list } = peopleOf(await newService(database));
    const { store } = caller;
    const replaced = await rescueAdmin(caller, 'Ada@example.com');
    const token = await rescueAdmin(caller, 'ada@example.com');
    expect(await list()).toEqual(['ada@example.com admin']);
    expect(await redeemRescue(store, replaced)).toBeUndefined();
    expect(await redeemRescue(store, token)).toBe((await users(caller))[0].id);
    expect(await redeemRescue(store, token)).toBeUndefined();

    const old = await rescueAdmin(caller, 'ada@example.com');
    await store.db.updateTable('verification').set({ expiresAt: '2020-01-01T00:00:00.000Z' }).execute();
    expect(await redeemRescue(store, old)).toBeUndefined();
  });
});
