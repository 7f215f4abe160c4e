import { startPostgres } from './postgres.mjs';

export default async function setup({ provide }) {
  const postgres = await startPostgres();
  provide('postgres', postgres.url);
  return postgres.stop;
}
