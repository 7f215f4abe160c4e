// The long run of the fault tests: 100 kills, a minute of 20 clients, and a disk that stays full for longer
// than the pool keeps idle connections, on each database. The tests in test/faults/ wait out real timeouts.
import { run } from './run.mjs';

const tests = ['test/process/faults.test.ts', 'test/faults/'];
run('npx', ['vitest', 'run', ...tests, '--silent=false', '--reporter=verbose'], {
  env: {
    FAULT_KILLS: '100',
    FAULT_SECONDS: '60',
    FAULT_IDLE_SECONDS: '12',
    SLOW_FAULTS: '1',
    ...process.env,
  },
});
