import { isIP } from 'node:net';
import { expect, test } from 'vitest';
import { isPublic, permittedAddresses } from '@/lib/service/outbound/client/permitted-addresses';

// These are rules alone: nothing here opens a socket or asks a real resolver.

async function permitted(address: string, resolved: string[], privateHosts: string[] = []) {
  const resolve = async () => resolved.map((one) => ({ address: one, family: isIP(one) }));
  return permittedAddresses(new URL(address), { privateHosts, resolve }).then(
    (found) => found.map((one) => one.address),
    (failure) => failure.code,
  );
}

const PUBLIC = '93.184.216.34';

test.each([PUBLIC, '172.32.0.1', '100.128.0.1', '2606:4700::1', '64:ff9b::5db8:d822'])(
  '%s is public',
  (address) => {
    expect(isPublic(address)).toBe(true);
  },
);

test.each([
  ...[
    '0.0.0.0',
    '0.1.2.3',
    '127.0.0.1',
    '127.9.9.9',
    '10.0.0.1',
    '172.16.0.1',
    '172.31.255.255',
    '192.168.0.1',
  ],
  ...[
    '169.254.1.1',
    '100.64.0.1',
    '192.0.0.1',
    '192.0.2.1',
    '198.18.0.1',
    '224.0.0.1',
    '240.0.0.1',
    '255.255.255.255',
  ],
  ...['::', '::1', 'fe80::1', 'fe80::1%eth0', 'fc00::1', 'fd00::1', 'fec0::1', 'ff02::1', '2001:db8::1'],
  ...[
    '::ffff:127.0.0.1',
    '::ffff:a00:1',
    '::7f00:1',
    '64:ff9b::a00:1',
    '64:ff9b:1::1',
    '2002:7f00:1::',
    '2001::1',
  ],
  'nonsense',
])('%s is not public', (address) => {
  expect(isPublic(address)).toBe(false);
});

test.each(['2130706433', '0x7f.1', '0177.0.0.1', '127.1', '[::ffff:127.0.0.1]', '0'])(
  'the number %s is judged as what it spells, and not looked up',
  async (host) => {
    expect(await permitted(`http://${host}/`, [PUBLIC])).toBe('privateAddress');
  },
);

test('a name is judged by its addresses, and keeps only the public ones', async () => {
  expect(await permitted('http://x.test/', ['10.0.0.1', '::1'])).toBe('privateAddress');
  expect(await permitted('http://x.test/', ['10.0.0.1', PUBLIC])).toEqual([PUBLIC]);
  expect(await permitted('http://x.test/', [])).toBe('unknownHost');
});

test('a private host is permitted by its name, on the listed port alone', async () => {
  expect(await permitted('http://x.test:81/', ['10.0.0.1'], ['x.test:81'])).toEqual(['10.0.0.1']);
  expect(await permitted('http://x.test:82/', ['10.0.0.1'], ['x.test:81'])).toBe('privateAddress');
  expect(await permitted('http://10.0.0.1:81/', [], ['x.test:81'])).toBe('privateAddress');
});

test('a private address is permitted by its number, on the listed port alone', async () => {
  const resolved = ['10.0.0.1', '10.0.0.2', 'fd00:0::1'];
  const listed = ['10.0.0.2:443', '[fd00::1]:443'];
  expect(await permitted('https://x.test/', resolved, listed)).toEqual(['10.0.0.2', 'fd00:0::1']);
  expect(await permitted('http://x.test/', resolved, listed)).toBe('privateAddress');
});
