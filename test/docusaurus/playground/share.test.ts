import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeWorkspace, encodeWorkspace } from '../../../tools/docusaurus/playground/state/share.ts';

const pack = (state) => `1.${deflateRawSync(JSON.stringify(state)).toString('base64url')}`;
const files = { 'main.nf': 'println 1' };

test('any text survives a link', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.nat(), (text, seed) => {
      const workspace = { files: { 'main.nf': text, 'données/ß 1.txt': '\r\n' }, settings: { seed } };
      const code = encodeWorkspace(workspace);
      expect(code).toMatch(/^1\.[\w-]+$/);
      expect(decodeWorkspace(code)).toEqual(workspace);
    }),
    { seed: 1 },
  );
});

test('format 1 is deflated JSON in URL-safe Base64', () => {
  const workspace = {
    files,
    settings: { strategy: 'rank_min-fair', memoryPredictor: 'ponder(3)-offset=none' },
  };
  expect(decodeWorkspace(pack(workspace))).toEqual(workspace);
});

test('a link that is cut short is refused, wherever the cut is', () => {
  const code = encodeWorkspace({ files, settings: { nodes: 2 } });
  for (let length = 0; length < code.length - 2; length++) {
    expect(() => decodeWorkspace(code.slice(0, length))).toThrow('damaged');
  }
});

test.each([
  ['a later format', '2.AAAA', 'It has format 2, and this playground reads format 1.'],
  ['no object', pack(null), 'damaged'],
  ['no script', pack({ files: {}, settings: {} }), 'no main.nf'],
  ['a file that is not text', pack({ files: { 'main.nf': {} }, settings: {} }), 'damaged'],
  ['a path out of the download', pack({ files: { ...files, '../x': '' }, settings: {} }), 'not allowed'],
  ['an absolute path', pack({ files: { ...files, '/x': '' }, settings: {} }), 'not allowed'],
  ['a hidden file', pack({ files: { ...files, '.git/config': '' }, settings: {} }), 'not allowed'],
  ['code for a number', pack({ files, settings: { nodes: '1; x = 2' } }), '"nodes" must be a whole number'],
  ['code for a name', pack({ files, settings: { strategy: "a'\nb" } }), '"strategy" must be a name'],
  ['an unknown setting', pack({ files, settings: { schedulerUrl: '/x' } }), 'no setting "schedulerUrl"'],
  ['20 MB of spaces', pack({ files: { 'main.nf': ' '.repeat(2e7) }, settings: {} }), 'damaged'],
])('refuses %s', (_, code, message) => {
  expect(() => decodeWorkspace(code)).toThrow(message);
});

test('makes no link that it could not open', () => {
  expect(() => encodeWorkspace({ files: { 'main.nf': ' '.repeat(2e6) }, settings: {} })).toThrow('more than');
});
