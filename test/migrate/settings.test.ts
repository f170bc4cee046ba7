import { describe, expect, test } from 'vitest';
import { fence, plan } from './support/site.ts';

const body = (conf: string, myst: string) =>
  plan({ 'conf.py': conf, 'index.md': `# Home\n\n${myst}` })
    .page('index')
    .replace('# Home', '')
    .trim();
const table = (name: string) => fence('{list-table} Tides', `:name: ${name}`, '', '* - a');
const maths = "myst_enable_extensions = ['dollarmath']\n";

describe('a setting of conf.py changes what a page shows', () => {
  test.for([
    ['', '{py:func}`a` {js:class}`B` {py:class}`C`', '`a()` `B()` `C`'],
    ['add_function_parentheses = False', '{py:func}`a`', '`a`'],
    ["highlight_language = 'rust'", fence('', 'a'), '```rust\na\n```'],
    ["myst_fence_as_directive = ['note']", fence('note', 'a'), ':::note\na\n:::'],
    ['todo_include_todos = True', fence('{todo}', 'a'), ':::info[Todo]\na\n:::'],
    ["myst_enable_extensions = ['linkify']", 'a.org', '[a.org](http://a.org)'],
    ["myst_enable_extensions = ['linkify']\nmyst_linkify_fuzzy_links = False", 'a.org', 'a.org'],
    [maths, '1$a$ and $ b $', '1$a$ and $ b $'],
    [`${maths}myst_dmath_allow_space = False`, '$ b $', '\\$ b \\$'],
    [`${maths}myst_dmath_allow_digits = False`, '1$a$', '1\\$a\\$'],
  ])('%j', ([conf, myst, mdx]) => expect(body(conf, myst)).toBe(mdx));

  test('numfig_format words a number', () => {
    const page = body("numfig = True\nnumfig_format = {'table': 'Tab. %s'}", `${table('a')}\n{numref}\`a\``);
    expect(page).toContain('Tab. 1 Tides');
    expect(page).toContain('[Tab. 1](#a)');
  });

  test('a todo that Sphinx hid stays as a comment', () => {
    expect(body('', fence('{todo}', 'Measure'))).toMatch(/^\{\/\*.*Measure.*\*\/\}$/s);
  });

  test('autosectionlabel_maxdepth leaves deeper sections with no label', () => {
    const conf = "extensions = ['sphinx.ext.autosectionlabel']\nautosectionlabel_maxdepth = 2";
    expect(body(conf, '## A\n\n### B\n\n{ref}`A` {ref}`B`')).toMatch(/\[A\]\(#a\) B\{\/\* TODO/);
  });
});

describe('a setting of conf.py chooses the pages', () => {
  const files = { 'index.md': '# A', 'b.txt': '# B', 'drafts/c.md': '# C', '_static/d.md': '# D' };

  test.for([
    ["html_static_path = ['_static']", ['drafts/c.mdx', 'index.mdx']],
    ["exclude_patterns = ['drafts', '_*']", ['index.mdx']],
    ["include_patterns = ['index.md', 'drafts/**']", ['drafts/c.mdx', 'index.mdx']],
    [
      "source_suffix = {'.md': 'markdown', '.txt': 'markdown'}\nexclude_patterns = ['*/*']",
      ['b.mdx', 'index.mdx'],
    ],
  ] as const)('%j', ([conf, pages]) =>
    expect(plan({ ...files, 'conf.py': conf }).paths.filter((path) => path.endsWith('.mdx'))).toEqual(pages),
  );
});
