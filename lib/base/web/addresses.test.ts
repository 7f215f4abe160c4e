import { expect, test } from 'vitest';
import { firstAddress } from './addresses';

test.each([
  ['https://x.test/a.jpg', 'https://x.test/a.jpg'],
  ['  HTTPS://X.test:443/A.jpg ', 'https://x.test/A.jpg'],
  ['https://x.test/a.jpg,https://x.test/b.jpg', 'https://x.test/a.jpg'],
  ['https://x.test/1, https://x.test/2', 'https://x.test/1'],
  ['https://x.test/1 ; http://x.test/2', 'https://x.test/1'],
  ['https://x.test/1|https://x.test/2', 'https://x.test/1'],
  ['https://x.test/1\r\nhttps://x.test/2.jpg', 'https://x.test/1'],
  ['https://x.test/1 https://x.test/2.jpg', 'https://x.test/1'],
  ['https://x.test/a.jpg?v=1, https://x.test/b.jpg', 'https://x.test/a.jpg?v=1'],
  ['https://x.test/a.jpg,b.jpg', 'https://x.test/a.jpg'],
  ['["https://x.test/1","https://x.test/2"]', 'https://x.test/1'],
  ["['https://x.test/1', 'https://x.test/2']", 'https://x.test/1'],
  ['a.jpg (https://x.test/1),b.jpg (https://x.test/2)', 'https://x.test/1'],
  ['a (1).jpg (https://x.test/a(1).jpg)', 'https://x.test/a(1).jpg'],
  ['=IMAGE("https://x.test/a.png")', 'https://x.test/a.png'],
  ['https://x.test/w_100,h_100/a.jpg', 'https://x.test/w_100,h_100/a.jpg'],
  ['https://x.test/get?file=a.jpg,large', 'https://x.test/get?file=a.jpg,large'],
  ['https://x.test/fetch/https://y.test/a.jpg', 'https://x.test/fetch/https://y.test/a.jpg'],
  ['https://x.test/red chair (2).JPG', 'https://x.test/red%20chair%20(2).JPG'],
  ['https://x.test/a.jpg front view', 'https://x.test/a.jpg'],
  ['https://x.test/1 front view', 'https://x.test/1'],
])('the first address of %j is %s', (cell, address) => {
  expect(firstAddress(cell)).toBe(address);
});

test.each([
  '',
  'a.jpg',
  'x.test/a.jpg',
  'ftp://x.test/a.jpg',
  'data:image/png;base64,AAAA',
  'https://',
  'http://x:y/',
])('%j holds no address', (cell) => {
  expect(firstAddress(cell)).toBeUndefined();
});
