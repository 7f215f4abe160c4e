import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { ROLES, type Role } from '../../base/roles';
import { isLoopback } from './loopback';

export type Provider = {
  /** Without a closing slash. */
  issuer: string;
  clientId: string;
  clientSecret: string;
  roles: Map<string, Role>;
  groupsClaim: string;
  scopes?: string[];
  name: string;
  contact?: string;
};

const PREFIX = 'TALLYTREE_OIDC_';

/** The client's secret and the tokens travel to these addresses, so plain http will do only on this machine. */
export const providerAddress = z.string().refine((address) => {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  return url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname));
});

/** JSON is for groups with a comma in their names, as a directory's have. */
function pairsIn(map: string): unknown {
  if (!map.startsWith('{')) return map.split(',').map((pair) => /^(.*)=(.*)$/s.exec(pair)?.slice(1));
  try {
    return Object.entries(JSON.parse(map));
  } catch {
    return undefined;
  }
}

const rolePairs = z
  .array(z.tuple([z.string().trim().min(1), z.string().trim().pipe(z.enum(ROLES))]))
  .refine((pairs) => new Map(pairs).size === pairs.length);

/** Each variable, described by what it must be. */
const VARIABLES = {
  ISSUER: providerAddress
    .refine((address) => !/[?#@]|\/\.well-known\//.test(address))
    .describe("the provider's https address, without /.well-known/…, such as https://login.example.com"),
  CLIENT_ID: z.string().describe('the id that the provider gave Tallytree'),
  CLIENT_SECRET: z.string().describe('the secret that the provider gave Tallytree'),
  ROLES: z
    .string()
    .transform(pairsIn)
    .pipe(rolePairs)
    .optional()
    .describe('groups with a role each, such as it=admin,finance=importer,staff=viewer'),
  GROUPS_CLAIM: z.string().default('groups'),
  SCOPES: z.string().optional(),
  NAME: z.string().max(60).default('your company').describe('a name of up to 60 characters'),
  CONTACT: z.string().max(200).optional().describe('whom to ask for access, in up to 200 characters'),
};
const schema = z.strictObject(VARIABLES);

/** Single sign-on is on where any of its variables is set. No message quotes a value, which could be the secret. */
export function providerConfig(): Provider | undefined {
  // Every request comes by here, and the environment is slow to list with its values.
  const given = Object.getOwnPropertyNames(process.env).flatMap((name) => {
    const value = name.startsWith(PREFIX) && process.env[name]?.trim();
    return value ? [[name.slice(PREFIX.length), value]] : [];
  });
  if (given.length === 0) return undefined;
  const { data, error } = schema.safeParse(Object.fromEntries(given));
  if (error) {
    const faults = error.issues.map((issue) => {
      if (issue.code === 'unrecognized_keys')
        return `${PREFIX}${issue.keys[0]} is no setting. After ${PREFIX} comes one of ${Object.keys(VARIABLES).join(', ')}.`;
      const name = issue.path[0] as keyof typeof VARIABLES;
      const fault = given.some(([set]) => set === name) ? 'not valid' : 'missing';
      return `${PREFIX}${name} is ${fault}. Set it to ${VARIABLES[name].description}.`;
    });
    throw new Refusal('config', [...new Set(faults)].join('\n  '));
  }
  return {
    issuer: data.ISSUER.replace(/\/$/, ''),
    clientId: data.CLIENT_ID,
    clientSecret: data.CLIENT_SECRET,
    roles: new Map(data.ROLES),
    groupsClaim: data.GROUPS_CLAIM,
    scopes: data.SCOPES?.split(/[\s,]+/),
    name: data.NAME,
    contact: data.CONTACT,
  };
}

export function passwordsAreOn(): boolean {
  const value = process.env.TALLYTREE_PASSWORDS || 'on';
  if (value === 'on' || value === 'off') return value === 'on';
  throw new Refusal('config', 'TALLYTREE_PASSWORDS is not valid. Set it to on or off.');
}
