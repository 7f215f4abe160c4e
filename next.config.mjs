/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  reactStrictMode: true,
  // Gzipping a million-row preview costs more than it saves on loopback. A proxy can do it for a team.
  compress: false,
  agentRules: false,
  images: { unoptimized: true },
  serverExternalPackages: ['better-sqlite3', 'pg', 'piscina', 'better-auth', 'kysely', 'sharp'],
  // `npm test` checks the types, so that `npm start` need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // Browsers ask for the icon again at each change of the address.
  headers: () => [{ source: '/icon.svg', headers: [{ key: 'cache-control', value: 'max-age=86400' }] }],
  experimental: {
    agentUpgrade: false,
    // lib/http/admit-body.ts refuses a larger one by name, before it is read.
    serverActions: { bodySizeLimit: '400mb' },
  },
};
