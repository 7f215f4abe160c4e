import { profiles } from '@/lib/service/profiles/profiles';
import { newService } from '../support/stores';

const TEAMS = ['Marketing', 'Sales', 'Support'];

/** A staff list of `count` rows. `change` rewrites a row's cells, and may add to them or drop some. */
export function staff(count = 12, change = (row) => row) {
  const rows = Array.from({ length: count }, (_, at) =>
    change(
      {
        'Staff no': `E${100 + at}`,
        Name: `Person ${at}`,
        Team: TEAMS[at % 3],
        Salary: 41_000 + 730 * at,
        Office: `Room ${at % 5}`,
      },
      at,
    ),
  );
  return [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n');
}

/** A store whose first import is saved as the profile `payroll`. */
export async function withPayroll(database = 'sqlite', options = {}, first = staff()) {
  const service = await newService(database);
  await service.import('auto', first, { saveProfile: 'payroll', ...options });
  return Object.assign(service, {
    next: (content, more) => service.preview(undefined, content, { profile: 'payroll', ...more }),
    importNext: (content, more) => service.import(undefined, content, { profile: 'payroll', ...more }),
    profiles: () => profiles(service.caller),
  });
}
