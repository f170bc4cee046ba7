import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseMdx } from '../../tools/reference/overlays/parse-mdx.ts';
import { demyst } from '../support/cli.ts';
import { writeTree } from '../support/files.ts';
import { filesIn, object, project, string } from './support.ts';

const pump = object({
  depth: { type: 'integer', default: 3, description: 'How deep.' },
  mode: { ...string, enum: ['fill', 'drain'], description: 'Which way: {a} | <b>.' },
  speed: { type: 'number', default: 1.5, description: 'How fast.' },
});

const facts = (lines) => `{/* demyst:facts v1 */}${lines}{/* demyst:end */}`;
const entry = (lines) => `{/* demyst:entry v1 */}${lines}{/* demyst:end */}`;

/** Syncs these pages, and checks what must hold for any: valid MDX, and nothing left for a second run. */
function synced(pages, schema = pump, options = {}) {
  const files = Object.entries(pages).map(([name, text]) => [`docs/${name}`, text]);
  const site = project({ 'schema.json': schema, ...Object.fromEntries(files) }, { out: undefined });
  const run = (more = {}) => site.run({ sync: site.at('docs'), ...options, ...more });
  const result = run();
  const after = filesIn(site.at('docs'));
  for (const [name, text] of Object.entries(after)) if (name.endsWith('.mdx')) parseMdx(text, name);
  if (result.sync) expect(run({ check: true }).files.filter(({ action }) => action !== 'keep')).toEqual([]);
  const reports = (rule) => result.diagnostics.filter(({ ruleId }) => ruleId === rule);
  return { ...site, ...result, run, reports, after, page: Object.values(after)[0] };
}

describe("an entry gets its facts, and a missing one is added, in the page's style", () => {
  const mode = '**Type:** `string`\\\n**Allowed values:** `"fill"`, `"drain"`';
  const described = 'Which way: \\{a} | \\<b>.';
  const inline = `${described} **Type:** \`string\`. **Allowed values:** \`"fill"\`, \`"drain"\`.`;

  test('headings', () => {
    const { page, sync } = synced({
      'a.mdx':
        '# Pump\n\n<Anchor id="opt-depth" />\n\n### `depth`\n\nIn *metres*.\n\n<Anchor id="opt-speed" />\n\n### `speed`\n\nType: float\n\n---\n\nThe end.\n',
    });
    expect(page).toBe(`# Pump

<Anchor id="opt-depth" />

### \`depth\`

${facts('\n**Type:** `integer`\\\n**Default:** `3`\n')}

In *metres*.

<Anchor id="opt-mode" />

### \`mode\`

${entry(`\n\n${mode}\n\n${described}\n\n`)}

<Anchor id="opt-speed" />

### \`speed\`

${facts('\n**Default:** `1.5`\n')}

Type: float

---

The end.
`);
    expect(sync).toMatchObject({ documented: 3, refreshed: 2, added: [{ name: 'mode' }], undocumented: [] });
  });

  test('a table, whose columns count as prose', () => {
    const head = '| Name | Default | Meaning |\n|---|---|---|\n';
    const { page } = synced({ 'a.mdx': `${head}| \`--depth\` | 3 | Deep. |\n| \`--speed\` | - | Fast.\n` });
    expect(page).toBe(`${head}| \`--depth\` | 3 | Deep. ${facts('**Type:** `integer`.')} |
| \`--mode\` |  | ${entry(inline.replace('|', '\\|'))} |
| \`--speed\` | - | Fast. ${facts('**Type:** `number`. **Default:** `1.5`.')}
`);
  });

  test('a list in a quote', () => {
    const { page } = synced({
      'a.mdx': '> * **`depth`** - Deep (default: 3).\n> * **`speed`** (number) - 1.5 by default: `1.5`\n',
    });
    expect(page).toBe(`> * **\`depth\`** - Deep (default: 3). ${facts('**Type:** `integer`.')}
> * **\`mode\`** - ${entry(inline)}
> * **\`speed\`** (number) - 1.5 by default: \`1.5\`
`);
  });

  test('a <dl>', () => {
    const { page } = synced({
      'a.mdx': '<dl>\n<dt>`depth`</dt>\n<dd>\n\nDeep.\n\n</dd>\n<dt>`speed`</dt>\n<dd>Fast.</dd>\n</dl>\n',
    });
    expect(page).toContain(
      `Deep. ${facts('**Type:** `integer`. **Default:** `3`.')}\n\n</dd>\n<dt>\`mode\`</dt>\n<dd>\n\n{/*`,
    );
    expect(page).toContain(`<dd>Fast. ${facts('**Type:** `number`. **Default:** `1.5`.')}</dd>`);
  });

  test("MyST's definition lists, with comments that MyST hides", () => {
    const { page } = synced({ 'a.md': '`speed`\n: :::{versionadded} 2\n  :::\n\n`depth`\n: Deep.\n' });
    expect(page).toBe(`\`speed\`
: :::{versionadded} 2
  :::

  <!-- demyst:facts v1 -->
  **Type:** \`number\`\\
  **Default:** \`1.5\`
  <!-- demyst:end -->

\`depth\`
: Deep. <!-- demyst:facts v1 -->**Type:** \`integer\`. **Default:** \`3\`.<!-- demyst:end -->

\`mode\`
: <!-- demyst:entry v1 -->

  ${mode.replace('\n', '\n  ')}

  ${described}

  <!-- demyst:end -->
`);
  });

  test('a page for each entry', () => {
    const { after } = synced({ 'depth.mdx': '# `depth`\n\nDeep.\n', 'speed.mdx': '# `speed`\n\nFast.\n' });
    expect(after['depth.mdx']).toMatch(/^# `depth`\n\nDeep\.\n\n\{\/\* demyst:facts/);
    expect(after['mode.mdx']).toMatch(/^---\ndescription: .*\n---\n\n# `mode`\n\n\{\/\* demyst:entry/);
  });

  test('a .md page of a Docusaurus site is MDX, with the older syntax that the site may allow', () => {
    const { page } = synced({
      'a.md': '<!-- Mine -->\n\n## depth {#d}\n\n## speed {#s}\n',
      '../docusaurus.config.js': '',
    });
    expect(page).toMatch(/^<!-- Mine -->\n\n## depth \{#d\}\n\n\{\/\* demyst:facts.*## mode \{#mode\}\n/s);
  });
});

describe('order', () => {
  const headings = (page) =>
    [...page.matchAll(/^(#+) `?([\w.]+)/gm)].map(([, marks, name]) => `${marks.length}${name}`).join(' ');
  const pageOf = (...names) =>
    names.map((name) => `${'#'.repeat(Number(name[0]))} \`${name.slice(1)}\`\n\nText.\n`).join('\n');
  const schema = object({
    zone: string,
    db: object({ user: string, host: string, port: string }),
    age: string,
    name: string,
  });

  test.each([
    ["the schema's", '2zone 2db.user 2db.port 2name', '2zone 2db.user 2db.host 2db.port 2age 2name'],
    ['alphabetical', '2db.port 2db.user 2name 2zone', '2age 2db.host 2db.port 2db.user 2name 2zone'],
    ['scopes last', '2age 2zone 2db.host 2db.user', '2age 2name 2zone 2db.host 2db.port 2db.user'],
    ['short names under their scope', '2age 2db 3host 3user 2zone', '2age 2db 3host 3port 3user 2name 2zone'],
  ])('%s', (_, before, after) => {
    expect(headings(synced({ 'a.mdx': pageOf(...before.split(' ')) }, schema).page)).toBe(after);
  });

  test('a new scope gets a section like the others', () => {
    const scope = (name, ...options) => ({
      type: 'ConfigScope',
      spec: {
        name,
        description: `About ${name}.`,
        children: options.map((name) => ({ type: 'ConfigOption', spec: { name, type: 'String' } })),
      },
    });
    const spec = { definitions: [scope('air', 'a'), scope('oil', 'b', 'c'), scope('sea', 'd')] };
    const section = (name, option) => `## \`${name}\`\n\nIts options:\n\n#### \`${name}.${option}\`\n`;
    const { page } = synced({ 'a.mdx': `${section('air', 'a')}\n${section('sea', 'd')}` }, spec);
    expect(headings(page)).toBe('2air 4air.a 2oil 4oil.b 4oil.c 2sea 4sea.d');
    expect(page).toContain('## `oil`\n\nAbout oil.\n\nIts options:\n\n#### `oil.b`');
  });

  test('a new heading takes no id from a later one', () => {
    const { page } = synced({ 'a.mdx': '## `depth`\n\n## `speed`\n\n# More\n\n## Mode\n' });
    expect(page).toContain('## `mode` {/* #mode-2 */}');
  });
});

describe('what the prose states', () => {
  const about = (property, prose, title = '`wait`') => {
    const result = synced({ 'a.mdx': `## ${title}\n\n${prose}\n` }, object({ wait: property }));
    return {
      shown:
        result.page.match(/(?<=\*\*)[\w ]+(?=:\*\* )/g)?.filter((label) => !prose.includes(`**${label}`)) ??
        [],
      wrong: result.reports('sync-disagrees'),
    };
  };

  test.each([
    ['60s', 'Waits (default: `1 min`).'],
    ['60s', "Defaults to `'60 sec'`."],
    [10, '- **Default:** 10.0'],
    [10, 'The default is 10, which is plenty.'],
    [true, 'The default value of `wait` is `true`.'],
    [true, 'It is enabled by default.'],
    ['a', 'One of:\n\n- `a` (default)\n- `b`'],
    [4, 'How many (default: one for each CPU).'],
  ])('the default %j is not repeated beside %j', (preset, prose) => {
    expect(about({ default: preset }, prose)).toEqual({ shown: [], wrong: [] });
  });

  test.each([
    ['<ChangedInVersion version="2">\n\nThe default is `5`.\n\n</ChangedInVersion>'],
    ['Its keys:\n\n- `inner`: default: `5`'],
    ['```text\ndefault: 5\n```'],
  ])('%j is about something else', (prose) => {
    expect(about({ default: 10 }, prose)).toEqual({ shown: ['Default'], wrong: [] });
  });

  test.each([
    [
      { default: 10 },
      'Waits.\nA while (default: `5`).',
      undefined,
      /the default: 5 here, and 10 at \S+schema.json:4\./,
      4,
    ],
    [{ type: 'integer' }, 'Waits.', '`wait: Boolean`', /the type: Boolean here, and integer/, 1],
    [
      { type: 'string', enum: ['a', 'b'] },
      'Type: `str`. Can be `a` or `c`.',
      undefined,
      /allowed values: a or c here/,
      3,
    ],
  ])('a disagreement with %j is reported with both places', (property, prose, title, reason, line) => {
    expect(about(property, prose, title)).toMatchObject({
      shown: [],
      wrong: [{ reason: expect.stringMatching(reason), line }],
    });
  });

  test('a type in a sentence is not repeated', () => {
    const list = { type: 'array', items: string };
    expect(about(list, 'A `List<String>` of ids.').shown).toEqual([]);
    expect(about(list, 'Each is a `string`.').shown).toEqual(['Type']);
  });

  test('--since adds the tags that the page lacks', () => {
    const since = [
      { version: '1', input: { name: 'old', schema: object({ speed: { type: 'number', default: 1 } }) } },
    ];
    const pages = { 'a.mdx': '## `depth`\n\n<AddedInVersion version="1.5" />\n\n## `mode`\n\n## `speed`\n' };
    const { page } = synced(pages, pump, { since, currentVersion: '2' });
    expect(page.match(/<\w+InVersion version="[\d.]+"/g)).toEqual([
      '<AddedInVersion version="1.5"',
      '<AddedInVersion version="2"',
      '<ChangedInVersion version="2"',
    ]);
  });
});

test('a name that only looks like an entry gets no region', () => {
  const fields = ['depth', 'pid', 'host', 'user'].map((name) => `- \`${name}\`: In the log.\n`).join('');
  const { after } = synced({ 'a.mdx': '## `mode`\n\n## `speed`\n', 'log.mdx': fields });
  expect(after['log.mdx']).toBe(fields);
  expect(after['a.mdx']).toMatch(/^## `depth`/);
});

test('a page about one scope gets only what is missing from that scope', () => {
  const labels = object({}, { patternProperties: { '.+': string } });
  const service = object({
    image: string,
    labels,
    limits: object({ soft: string, hard: string, cpu: object({ max: string }) }),
    user: string,
  });
  const schema = object({
    name: string,
    image: { type: 'integer' },
    services: { additionalProperties: service },
  });
  const { page, sync } = synced(
    {
      'a.md': '## image\n\n## labels\n\n## limits\n\nSet `soft` first.\n\n### `services.<key>.limits.hard`\n',
    },
    schema,
  );
  expect(page.match(/^#.*/gm)).toEqual([
    '## image',
    '## labels',
    '## limits',
    '### `services.<key>.limits.cpu`',
    '#### `services.<key>.limits.cpu.max`',
    '### `services.<key>.limits.hard`',
    '## user',
  ]);
  expect(page).not.toContain('integer');
  expect(sync.undocumented.map(({ name }) => name)).toEqual(['name', 'image']);
});

test('each version of a CRD has its own facts', () => {
  const version = (name, type) => ({
    name,
    schema: { openAPIV3Schema: object({ spec: object({ size: { type } }) }) },
  });
  const versions = [version('v1', 'string'), version('v2', 'integer')];
  const crd = {
    kind: 'CustomResourceDefinition',
    spec: { group: 'a.test', names: { kind: 'Tank' }, versions },
  };
  const { page } = synced({ 'a.mdx': '## v2\n\n### `spec.size`\n\n## v1\n\n### `spec.size`\n' }, crd);
  expect(page.match(/Type:.*/g)).toEqual(['Type:** `integer`', 'Type:** `string`']);
});

test('an operation gets its parameters and replies', () => {
  const get = {
    summary: 'Reads',
    parameters: [{ in: 'query', name: 'all', schema: string }],
    responses: { 200: {}, 404: {} },
  };
  const api = {
    openapi: '3.1.0',
    info: {},
    paths: { '/gates': { get }, '/tanks': { get, put: { summary: 'Fills' } } },
  };
  const { page } = synced({ 'a.mdx': '## `GET /gates`\n\nGives 404.\n\n## `GET /tanks`\n' }, api);
  expect(page).toContain(facts('\n**Query parameters:** `all` (`string`)\\\n**More replies:** `200`\n'));
  expect(page).toContain(`## \`PUT /tanks\`\n\n${entry('\n**Fills**\n')}\n`);
});

describe('later runs', () => {
  const prose = '## `depth`\n\nDeep.\n\n## `mode`\n\nWhich.\n\n## `speed`\n\nFast.\n';
  const withDepth = (depth) => JSON.stringify(object({ ...pump.properties, depth }));

  test('a changed type fails --check, and changes only its region', () => {
    const { at, run, page } = synced({ 'a.mdx': prose });
    writeFileSync(at('schema.json'), withDepth({ type: 'string', default: 3 }));
    expect(run({ check: true }).diagnostics).toMatchObject([{ ruleId: 'reference-stale', line: 3 }]);
    const wanted = page.replace('`integer`', '`string`');
    expect(run({ dryRun: true }).differences).toMatchObject([{ before: page, after: wanted }]);
    expect(readFileSync(at('docs/a.mdx'), 'utf8')).toBe(page);
    run();
    expect(readFileSync(at('docs/a.mdx'), 'utf8')).toBe(wanted);
  });

  test('a region with nothing to say goes without a trace', () => {
    const { at, run } = synced({ 'a.mdx': prose });
    writeFileSync(at('schema.json'), JSON.stringify(object({ depth: {}, mode: {}, speed: {} })));
    run();
    expect(readFileSync(at('docs/a.mdx'), 'utf8')).toBe(prose);
  });

  test('an entry that is gone is reported, and stays', () => {
    const { at, run, page } = synced({ 'a.mdx': prose });
    writeFileSync(at('schema.json'), withDepth(undefined));
    expect(run().diagnostics).toMatchObject([{ ruleId: 'drift-gone', subject: 'depth', line: 1 }]);
    expect(readFileSync(at('docs/a.mdx'), 'utf8')).toBe(page);
  });

  test("a formatter's blank lines are not stale", () => {
    const { page } = synced({ 'a.mdx': prose });
    const spaced = page.replaceAll('v1 */}\n', 'v1 */}\n\n');
    expect(synced({ 'a.mdx': spaced }).page).toBe(spaced);
  });

  test.each([
    ['a closing marker', (page) => page.replace('{/* demyst:end */}', ''), /has no "demyst:end"/],
    [
      'two markers',
      (page) => page.replace(/\{\/\* demyst:end \*\/\}(.*?)\{.*?\}/s, '$1'),
      /runs past a heading/,
    ],
    ['its version', (page) => page.replace('v1', 'v2'), /newer demyst/],
  ])('a region that lost %s stops the run', (_, damage, reason) => {
    const damaged = damage(synced({ 'a.mdx': prose }).page);
    const { page, diagnostics } = synced({ 'a.mdx': damaged });
    expect(diagnostics).toMatchObject([
      { ruleId: 'sync-region-broken', line: 3, reason: expect.stringMatching(reason) },
    ]);
    expect(page).toBe(damaged);
  });
});

test('every other byte stays: the mark, line ends, a marker in code, and permissions', () => {
  const before = '\uFEFF## `depth`  \r\n\r\n`{/* demyst:end */}` é\n\r\n## `speed`';
  const site = project({ 'schema.json': pump, 'docs/a.mdx': before }, { out: undefined });
  chmodSync(site.at('docs/a.mdx'), 0o640);
  site.run({ sync: site.at('docs'), ignore: ['mo*'] });
  const after = readFileSync(site.at('docs/a.mdx'), 'utf8');
  expect(
    after.split(/\r\n\r\n\{\/\* demyst:facts v1 \*\/\}\r\n.*?\r\n\{\/\* demyst:end \*\/\}/s),
  ).toHaveLength(3);
  expect(after.replace(/\r\n\r\n\{\/\* demyst:facts.*?end \*\/\}/gs, '')).toBe(before);
  expect(statSync(site.at('docs/a.mdx')).mode & 0o777).toBe(0o640);
});

test.each([
  ['invalid MDX', '## `speed`\n\n<b>\n', 'page-invalid'],
  ['Latin-1', Buffer.from('## `speed`\n\nd\xe9bit\n', 'latin1'), 'page-unwritable'],
])('after a page in %s, none is changed', (_, bad, ruleId) => {
  const site = project(
    { 'schema.json': pump, 'docs/a.mdx': '## `depth`\n', 'docs/b.mdx': bad },
    { out: undefined },
  );
  expect(site.run({ sync: site.at('docs') }).diagnostics.at(-1)).toMatchObject({
    ruleId,
    file: site.at('docs/b.mdx'),
  });
  expect(readFileSync(site.at('docs/a.mdx'), 'utf8')).toBe('## `depth`\n');
});

test('a later migrate merges around the regions', () => {
  const manual = (...entries) => ({ 'manual/index.md': `# Pump\n\n${entries.join('\n\n')}\n` });
  const { folder: cwd, at } = project({
    'schema.json': object({ ...pump.properties, wear: string }),
    'manual/conf.py': 'myst_enable_extensions = ["deflist", "colon_fence"]',
    ...manual('`depth`\n: Deep.', '`speed`\n: Fast.', '`wear`\n: Old.'),
  });
  const migrate = () => demyst(['migrate', 'manual', '--out', 'site'], { cwd });
  const sync = (...flags) => demyst(['reference', 'schema.json', '--sync', 'site/docs', ...flags], { cwd });
  migrate();
  expect(sync('--check').status).toBe(1);
  expect(sync('--dry-run').stdout).toMatch(/^diff --git a\/site\/docs\/index.mdx.*\+##### `mode`/s);
  sync();

  // Where the regions are: a note below a term, a term for what was added, and a term that goes.
  writeTree(
    cwd,
    manual('`depth`\n: :::{versionadded} 2\n  :::\n: Deeper.', '`mode`\n: Ours.', '`speed`\n: Fast.'),
  );
  expect(migrate().status).toBe(0);
  const merged = readFileSync(at('site/docs/index.mdx'), 'utf8');
  expect(merged).toMatch(
    /`depth`.*`integer`.*AddedInVersion.*Deeper.*`mode`\n\nOurs.*`speed`.*`number`.*Fast.\n$/s,
  );
  expect(merged).not.toMatch(/<<<<|Which way/);
  expect([sync().status, sync('--check').status]).toEqual([0, 0]);
});
