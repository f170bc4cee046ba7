import * as zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { gunzipSync, gzipSync } from '../../../tools/docusaurus/playground/engine/zlib.ts';

const data = Buffer.from(Array.from({ length: 20_000 }, (_, index) => index ** 2).join());

test("reads and writes what Node's does, and joined archives too", () => {
  expect(zlib.gunzipSync(gzipSync(data, { level: -1 })).equals(data)).toBe(true);
  const joined = Buffer.concat([zlib.gzipSync(data), zlib.gzipSync(data)]);
  expect(Buffer.concat([data, data]).equals(gunzipSync(joined))).toBe(true);
});

test('stops at the limit on output', () => {
  expect(() => gunzipSync(zlib.gzipSync(data), { maxOutputLength: 1000 })).toThrow('over 1000 bytes');
});
