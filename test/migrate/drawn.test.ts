import { describe, expect, test } from 'vitest';
import { convertText } from '../../tools/index.ts';
import { renderMdx } from './support/render.ts';
import { fence, plan } from './support/site.ts';

const conf = { 'conf.py': "myst_enable_extensions = ['colon_fence', 'dollarmath', 'amsmath']\n" };

describe('a footnote', () => {
  test.for([
    ['in a directive below its mark', 'Oil it[^oil].\n\n:::{note}\n[^oil]: Monthly.\n:::\n'],
    ['in a later directive', ':::{tip}\nOil it[^oil].\n:::\n\n:::{note}\n[^oil]: Monthly.\n:::\n'],
    ['in a tab', 'Oil it[^OIL].\n\n:::{tab} A\n[^oil]: Monthly.\n:::\n'],
  ])('that is defined %s is linked', async ([, myst]) => {
    const html = await renderMdx(convertText(myst).mdx);
    expect(html).toMatch(/Oil it<sup><a href="#user-content-fn-oil/);
    expect(html).toMatch(/<li id="user-content-fn-oil[^>]*>\s*<p>Monthly\./);
  });

  test('whose mark is escaped stays text', async () => {
    const { mdx } = convertText('Type \\[^oil].\n\n:::{note}\n[^oil]: Monthly.\n:::\n');
    expect(await renderMdx(mdx)).toContain('Type [^oil].');
  });
});

describe('maths', () => {
  test('shows the number of the equation that \\eqref or \\ref names, on any page', () => {
    const site = plan({
      ...conf,
      'index.md': '# A\n\n$$\n\\ce{H2O}\n$$ (water)\n\n\\begin{equation}\nx \\label{eq:x}\n\\end{equation}\n',
      'b.md': '# B\n\nBy $\\eqref{water}$ and $\\ref{eq:x}$.\n',
    });
    expect(site.page('b')).toContain('By $\\text{(1)}$ and $\\text{2}$.');
    expect(site.problems).toEqual([]);
  });

  test('that KaTeX cannot draw is reported, unless the manual defines the macro', () => {
    const page = '# A\n\nFine: $\\RR$.\n\nNot: $\\oddity{x}$ and $\\eqref{none}$.\n';
    const site = plan({
      'conf.py': `${conf['conf.py']}mathjax3_config = {'tex': {'macros': {'RR': 'R'}}}`,
      'index.md': page,
    });
    expect(site.problems).toEqual(['index.md:5 math-unsupported', 'index.md:5 math-unsupported']);
    expect(site.diagnostics[0]?.reason).toContain('\\oddity');
  });
});

describe('an icon', () => {
  test.for([
    '{octicon}`bell;2em`',
    '{fas}`lock`',
    '{fab}`github`',
    '{fa}`github`',
    '{material-outlined}`data_usage`',
  ])('%s is drawn', async (role) => {
    const site = plan({ 'index.md': `# A\n\nPress ${role} now.\n` });
    expect(await renderMdx(site.page('index'))).toMatch(
      /Press <svg class="icon" viewBox="0 0 \d+ \d+" height="[12]em"[^>]*><path/,
    );
    expect(site.problems).toEqual([]);
  });

  test('that its set lacks is reported, under a marker', () => {
    const site = plan({ 'index.md': '# A\n\nPress {octicon}`constructor`.\n' });
    expect(site.page('index')).toContain('{/* TODO(demyst): Add the octicon icon "constructor". */}');
    expect(site.problems).toEqual(['index.md:3 unknown-icon']);
  });
});

test.for([
  ['Run this:\n\n    go\n\nIt fills the tank. Then more.', undefined],
  ['To start, run\n\n    go\n', undefined],
  ['It costs $5$ and $10$.', undefined],
  ['Press {octicon}`gear` to start. Or not.', undefined],
  ['A note[^x] on tanks.', undefined],
  ['A note[^x] on tanks.\n\n[^x]: Yes.', 'A note on tanks.'],
  ['Tanks hold water. Take $x$ of them:', 'Tanks hold water.'],
  ['All about tanks\n\n## More', 'All about tanks'],
])('the description of %j is %j', ([body, description]) => {
  expect(/^description: (.*)$/m.exec(convertText(`# T\n\n${body}\n`).mdx)?.[1]).toBe(description);
});

describe('the general index', () => {
  const index = '# Home\n\nSee {ref}`genindex` and {ref}`modindex`.\n';

  test('lists entries, terms and objects, and references lead to it', () => {
    const body = [
      fence('{index} pair: valve; stuck'),
      'A {index}`gasket`.\n',
      fence('{glossary}', 'Sump', '  Low.'),
      fence('{py:module} tanks'),
      fence('{py:function} fill()'),
    ];
    const site = plan({
      'index.md': index + fence('{toctree}', ':glob:', '*'),
      'run.md': `# Run\n\n${body.join('\n')}`,
    });
    expect(site.page('index')).toContain(
      'See [Index](./genindex.mdx) and [Module Index](./py-modindex.mdx).',
    );
    for (const line of [
      '## V {/* #V */}\n\n- valve\n  - [stuck](./run.mdx#index-0)',
      '- [gasket](./run.mdx#index-1)',
      '- [Sump](./run.mdx#term-Sump)',
      '- [fill (tanks)](./run.mdx#tanks.fill)',
    ])
      expect(site.page('genindex')).toContain(line);
    expect(site.page('py-modindex')).toContain('[`tanks`](./run.mdx#module-tanks)');
    expect(site.page('run')).toContain('<Anchor id="index-0" />');
    expect(site.site.sidebar).toEqual(['index', 'run']);
  });

  test('is there with no entries only if a page links to it', () => {
    expect(plan({ 'index.md': index }).paths).toEqual(['index.mdx', 'genindex.mdx', 'py-modindex.mdx']);
    expect(plan({ 'index.md': '# Home\n' }).paths).toEqual(['index.mdx']);
  });
});

test("a heading's slug is an anchor too, as deep as myst_heading_anchors reaches", () => {
  const page = plan({
    'conf.py': 'myst_heading_anchors = 2',
    'index.md': "# A\n\n## What's next\n\n### Java 17.0\n",
  }).page('index');
  expect(page).toContain('<Anchor id="whats-next" />\n\n## What\'s next {/* #what-s-next */}');
  expect(page).not.toContain('java-170');
});

test("a Python session is shown without doctest's flags, unless the manual keeps them", () => {
  const session = ['>>> fill() # doctest: +SKIP', '<BLANKLINE>', 'full'];
  const myst = ['{doctest}', 'pycon', '{code-block} python']
    .map((opening) => fence(opening, ...session))
    .join('\n');
  expect(convertText(myst, { conf: {} }).mdx.match(/>>> fill\(\)\n\nfull/g)).toHaveLength(3);
  expect(convertText(myst, { conf: { trim_doctest_flags: false } }).mdx.match(/\+SKIP/g)).toHaveLength(3);
});
