import { expect, it } from 'vitest';
import { readVersions } from '../../../tools/docusaurus/hosting/versions.ts';
import { scaffoldVersion } from '../../../tools/migrate/assemble/scaffold/index.ts';
import { temporaryTree } from '../../support/files.ts';

function site(cut: string[], migrated: string[] = [], format = 1) {
  const release = JSON.stringify({ format, grammars: [], redirects: [] });
  return temporaryTree({
    ...(cut.length + migrated.length > 0 && { 'versions.json': JSON.stringify([...cut, ...migrated]) }),
    ...Object.fromEntries(migrated.map((name) => [`versioned_sphinx/version-${name}.json`, release])),
  });
}

it.each([
  { cut: [], migrated: [], next: undefined, lastVersion: 'current', current: true, switcher: false },
  { cut: [], migrated: [], next: 'false', lastVersion: 'current', current: true, switcher: false },
  { cut: ['1'], migrated: [], next: undefined, lastVersion: '1', current: true, switcher: true },
  { cut: ['1'], migrated: [], next: 'false', lastVersion: '1', current: false, switcher: false },
  { cut: ['2', '1'], migrated: [], next: 'false', lastVersion: '2', current: false, switcher: true },
  { cut: [], migrated: ['1'], next: undefined, lastVersion: 'current', current: true, switcher: true },
  { cut: [], migrated: ['2', '1'], next: 'false', lastVersion: '2', current: false, switcher: true },
  { cut: ['2'], migrated: ['1'], next: undefined, lastVersion: '2', current: true, switcher: true },
])(
  'cut $cut, migrated $migrated, INCLUDE_NEXT=$next',
  ({ cut, migrated, next, lastVersion, current, switcher }) => {
    const { docsOptions, navbarItems } = readVersions(site(cut, migrated), { INCLUDE_NEXT: next });
    expect(docsOptions).toMatchObject({ lastVersion, includeCurrentVersion: current });
    expect(navbarItems).toHaveLength(Number(switcher));
  },
);

it('gives the site what only an old release needs', () => {
  const model = {
    pages: [{ id: '_old' }],
    mathMacros: { R: 'x' },
    languages: [],
    title: 'Old',
    old: { version: '', prefixes: [], pageSuffix: '.html', files: {}, objects: [] },
    redirects: [],
    sidebar: [],
  };
  const files = scaffoldVersion(model, '1').map(({ path, contents }) => [path, contents]);
  const versions = readVersions(temporaryTree({ 'versions.json': '["1"]', ...Object.fromEntries(files) }));
  expect(versions).toMatchObject({ docsOptions: { exclude: [] }, mathMacros: { '\\R': 'x' } });
  expect(readVersions(site([], ['1'])).docsOptions).not.toHaveProperty('exclude');
});

it('names a file that it cannot read', () => {
  expect(() => readVersions(temporaryTree({ 'versions.json': '["1"' }))).toThrow(
    /versions\.json is not valid JSON/,
  );
  expect(() => readVersions(site([], ['1'], 2))).toThrow(/version-1\.json has format 2/);
});
