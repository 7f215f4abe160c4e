// The long run of the fault tests: 100 kills, a minute of 20 clients, and a disk that stays full for longer
// than the pool keeps idle connections, on each database.
import { run } from './run.mjs';

run('npx', ['vitest', 'run', 'test/process/faults.test.ts', '--silent=false', '--reporter=verbose'], {
  env: { FAULT_KILLS: '100', FAULT_SECONDS: '60', FAULT_IDLE_SECONDS: '12', ...process.env },
});
