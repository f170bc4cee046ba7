import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { convertText } from '../../tools/index.ts';
import { temporaryTree } from '../support/files.ts';
import { fence, plan, planFolder } from './support/site.ts';

test('plain prose, lists and fenced code keep every byte', () => {
  const prose = [
    'Title\n=====\n\n\nSome  *prose*, __bold__ and `code`,\n   wrapped oddly.  \nA \\* star &amp; [a link](https://example.org "T").\n',
    '* one\n* two\n    + nested\n\n7) seven\n7) seven\n',
    '~~~~ js  {1}\nconst a = { b: <T>1 };\n\tconst c;\n~~~~\n',
    '> quoted\nlazily\n\n|a|b |\n|-|:-:|\n|1|2|\n\n***\n\n## Closed ##\n',
  ].join('\n');
  expect(plan({ 'index.md': prose }).page('index')).toBe(prose);
});

describe('a file as people save it', () => {
  const text = '# Café – tides\n\n- “One”\n\n  :::{note}\n  Two\n  :::\n';
  const clean = plan({ 'index.md': text }).file('index.mdx');
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');

  test.for([
    ['a BOM', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['no final newline', text.trimEnd()],
  ])('with %s gives the same page', ([, contents]) => {
    const { file, problems } = plan({ 'index.md': contents });
    expect(file('index.mdx')).toBe(clean);
    expect(problems).toEqual([]);
  });

  test('in Windows-1252 gives the same page, and says so', () => {
    const bytes = Buffer.from(text.replace('–', '\x96').replace('“', '\x93').replace('”', '\x94'), 'latin1');
    const { file, problems } = plan({ 'index.md': bytes });
    expect(file('index.mdx')).toBe(clean);
    expect(problems).toEqual(['index.md file-encoding']);
  });

  test('with one stray byte keeps its other accents', () => {
    const { page, problems } = plan({
      'index.md': Buffer.concat([Buffer.from('Café na'), Buffer.from('ïve', 'latin1')]),
    });
    expect(page('index')).toBe('Café naïve\n');
    expect(problems).toEqual(['index.md file-encoding']);
  });

  test('in an encoding that the project or the directive names is read in that', () => {
    const { page, problems } = plan({
      'conf.py': "source_encoding = 'cp932'",
      'index.md': Buffer.concat([
        Uint8Array.of(0x93, 0xfa, 0x96, 0x7b),
        Buffer.from(`\n\n${fence('{include} a.txt', ':encoding: koi8_r')}`),
      ]),
      'a.txt': Uint8Array.of(0xc4, 0xc1),
    });
    expect(page('index')).toBe('日本\n\nда\n');
    expect(problems).toEqual([]);
  });

  test('with tabs for indentation nests alike', () => {
    expect(convertText('-\tOne\n\n\t:::{note}\n\tTwo\n\t:::\n').mdx).toBe(
      '- One\n\n  :::note\n  Two\n  :::\n',
    );
  });

  test('that is empty, or oddly named, is a page', () => {
    const { paths, page } = plan({
      'index.md': '[a](<mes notes/été 1.md>)',
      'empty.md': '',
      'mes notes/été 1.md': '# Été',
    });
    expect(paths).toEqual(['empty.mdx', 'index.mdx', 'mes notes/été 1.mdx']);
    expect(page('index')).toContain('[a](./mes%20notes/été%201.mdx)');
  });

  test('that is binary is reported, and the others convert', () => {
    const { paths, problems } = plan({ 'index.md': '# A', 'b.md': Uint8Array.of(0, 0, 1, 2, 3) });
    expect(paths).toEqual(['index.mdx']);
    expect(problems).toEqual(['b.md file-unreadable']);
  });
});

describe('the root', () => {
  function repository(myst: string) {
    const outer = temporaryTree({
      'secret.txt': 'SECRET',
      'repo/.git/config': 'SECRET',
      'repo/README.md': 'Beside.',
      'repo/docs/index.md': myst,
    });
    symlinkSync(path.join(outer, 'secret.txt'), path.join(outer, 'repo/docs/link.txt'));
    return path.join(outer, 'repo/docs');
  }

  test.for([
    fence('{include} ../../secret.txt'),
    fence('{literalinclude} link.txt'),
    fence('{include} ../.git/config'),
    fence('{raw} html', ':file: ../../secret.txt'),
    fence('{csv-table}', ':file: link.txt'),
    '![](../../secret.txt)',
    '{download}`link.txt`',
  ])('keeps out %j', (myst) => {
    const { docs, statics, problems } = planFolder(repository(myst));
    expect(problems).toEqual(['index.md:1 outside-root']);
    expect([...docs, ...statics].map(({ contents }) => Buffer.from(contents)).join()).not.toContain('SECRET');
  });

  test('is the work tree, unless a narrower one is given', () => {
    const docs = repository(fence('{include} ../README.md'));
    expect(planFolder(docs).page('index').trim()).toBe('Beside.');
    expect(planFolder(docs, { root: docs }).problems).toEqual(['index.md:1 outside-root']);
  });

  test('a loop of symbolic links is reported', () => {
    const docs = temporaryTree({ 'index.md': '# A', 'sub/b.md': '# B' });
    symlinkSync(docs, path.join(docs, 'sub/loop'));
    expect(planFolder(docs)).toMatchObject({
      paths: ['index.mdx', 'sub/b.mdx'],
      problems: ['sub/loop symlink-loop'],
    });
  });
});

describe('past a limit', () => {
  const doubling = (name, each) =>
    Array.from({ length: 25 }, (_, level) => [name(level), each(level + 1).repeat(2)]);

  test.for([
    ['quotes', { 'index.md': `${'> '.repeat(5000)}deep` }],
    ['brackets', { 'index.md': `${'['.repeat(5000)}deep` }],
    ['elements', { 'index.md': `${'<div>'.repeat(5000)}deep` }],
    [
      'directives',
      {
        'index.md': `${Array.from({ length: 40 }, (_, at) => `${':'.repeat(50 - at)}{note}\n`).join('')}deep`,
      },
    ],
    [
      'includes',
      {
        'index.md': `deep\n${fence('{include} 0.txt')}`,
        '25.txt': 'x',
        ...Object.fromEntries(
          doubling(
            (level) => `${level}.txt`,
            (level) => fence(`{include} ${level}.txt`),
          ),
        ),
      },
    ],
    [
      'substitutions',
      {
        'index.md': 'deep {{ s0 }}',
        'conf.py': `myst_enable_extensions = ["substitution"]\nmyst_substitutions = ${JSON.stringify({
          s25: 'x',
          ...Object.fromEntries(
            doubling(
              (level) => `s${level}`,
              (level) => `{{ s${level} }}`,
            ),
          ),
        })}`,
      },
    ],
  ])('%s are refused, and no text is lost', ([, files]) => {
    const { diagnostics, page } = plan({ ...files, 'other.md': '# Other\n' });
    expect(diagnostics.map(({ ruleId }) => ruleId)).toContain('limit-exceeded');
    expect(page('index')).toContain('deep');
    expect(page('other')).toBe('# Other\n');
  });

  test('a page is refused by name', () => {
    expect(plan({ 'index.md': '# A', 'big.md': 'x'.repeat(10_000_001) }).problems).toEqual([
      'big.md file-too-large',
    ]);
  });
});

describe('front matter', () => {
  const fieldsOf = (myst: string) =>
    parse(plan({ 'index.md': myst }).file('index.mdx').split(/^---$/m)[1], { version: '1.1' });

  test("holds the page's words as text", () => {
    expect(fieldsOf('# no\n\nkey: "a" # b, e.g. c. Next.')).toEqual({
      title: 'no',
      description: 'key: "a" # b, e.g. c.',
    });
  });

  test('keeps what is there, and renames what would hide the page', () => {
    expect(fieldsOf('---\ntitle: Own\ndraft: true\n---\n# Heading')).toEqual({
      title: 'Own',
      sphinx_draft: true,
    });
  });

  test('that is not YAML is reported, and kept in a comment', () => {
    const { file, problems } = plan({ 'index.md': '---\na: b: [\n---\n# A' });
    expect(file('index.mdx')).toContain('a: b: [\n*/}');
    expect(problems).toEqual(['index.md:2 front-matter']);
  });
});

test('syntax that the settings leave off stays text, and is pointed out', () => {
  const { page, problems } = plan({ 'conf.py': '', 'index.md': 'Term\n: ~~Text~~ $a$\n' });
  expect(page('index')).toBe('Term\n\\: \\~\\~Text\\~\\~ \\$a\\$\n');
  expect(problems).toEqual(['index.md:1 disabled-syntax']);
});

test.for([
  ['headings', '##### Term\n\nText.\n'],
  ['bold', '**Term**\n\nText.\n'],
  ['list', '- **Term**\n\n  Text.\n'],
  ['dl', '<dl>\n<dt>Term</dt>\n<dd>\n\nText.\n\n</dd>\n</dl>\n'],
] as const)('a definition list can take the form %s', ([definitions, mdx]) => {
  expect(convertText('Term\n: Text.\n', { definitions }).mdx).toBe(mdx);
});
