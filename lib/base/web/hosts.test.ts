import { expect, test } from 'vitest';
import { hostOf, isHostListed, parseHosts } from './hosts';

test.each([
  ['https://CDN.x.test/a.jpg', 'cdn.x.test'],
  ['https://x.test:443/', 'x.test'],
  ['http://x.test:443/', 'x.test:443'],
  ['https://ann:secret@x.test.:8443/', 'x.test:8443'],
  ['http://bücher.test/', 'xn--bcher-kva.test'],
  ['http://[0:0::1]:81/', '[::1]:81'],
])('the host of %s is %s, and listing it allows the address', (address, host) => {
  expect(hostOf(address)).toBe(host);
  expect(isHostListed(parseHosts(host, 'pictureHosts'), address)).toBe(true);
});

test('a list is spelt as addresses are, without blanks and repeats', () => {
  expect(parseHosts(' X.test,, x.test.\nBücher.test:080 [0::1]:81,', 'pictureHosts')).toEqual([
    'x.test',
    'xn--bcher-kva.test:80',
    '[::1]:81',
  ]);
  expect(parseHosts('', 'pictureHosts')).toEqual([]);
});

test.each([
  'https://x.test',
  'x.test/a',
  '*.x.test',
  '*',
  'ann@x.test',
  'x.test:',
  'x.test:0',
  'x.test:70000',
  '::1',
  '.',
])('%s is refused by name', (entry) => {
  expect(() => parseHosts(`good.test,${entry}`, 'pictureHosts')).toThrow(
    `"${entry}" in pictureHosts is not a host.`,
  );
});

test.each([
  ['x.test', 'http://x.test/', true],
  ['x.test', 'https://x.test/', true],
  ['x.test:443', 'https://x.test/', true],
  ['x.test:80', 'http://x.test/', true],
  ['x.test:443', 'http://x.test/', false],
  ['x.test', 'https://x.test:8443/', false],
  ['x.test:8443', 'https://x.test/', false],
  ['x.test', 'https://cdn.x.test/', false],
  ['x.test', 'https://x.test.other.test/', false],
  ['x.test', 'https://x.test@other.test/', false],
  ['', 'https://x.test/', false],
])('whether the list %j has %s: %s', (list, address, isListed) => {
  expect(isHostListed(parseHosts(list, 'pictureHosts'), address)).toBe(isListed);
});
