// The nodes are written as the extensions make them, so these tests need no Python.
import { describe, expect, test } from 'vitest';
import { renderMdx } from '../migrate/support/render.ts';
import { fromNodes, node } from './support.ts';

const classed = (type: string, classes: string, ...children: Parameters<typeof node>[2][]) =>
  node(type, { classes: classes.split(' ') }, ...children);
const words = (value: string) => node('paragraph', {}, value);
const base64 = (value: string) => Buffer.from(value).toString('base64');

describe('nbsphinx', () => {
  const output = (...children: Parameters<typeof node>[2][]) =>
    classed('container', 'nboutput', classed('literal_block', 'prompt', '[2]:'), {
      ...node('CodeAreaNode', {}, classed('container', 'output_area', ...children)),
      html: '<div>coloured</div>',
    });

  test('a text output is one fence below its prompt, with no colour codes and no LaTeX', () => {
    const { page } = fromNodes([
      output(
        node('raw', { format: 'html' }, '<pre>\n  <span class="ansi-red-fg">&lt;Error&gt;</span>\n</pre>'),
        node('raw', { format: 'latex' }, '\\textcolor{red}{Error}'),
        node('raw', { format: 'text' }, '\u001b[31mError\u001b[39m'),
      ),
    ]);
    expect(page).toBe('<pre className="cell-prompt">\\[2]:</pre>\n\n```\n  <Error>\n```\n');
  });

  test.for([
    ['$\\displaystyle x$', '$$\n\\displaystyle x\n$$\n'],
    ['\\[x\\]', '$$\nx\n$$\n'],
    ['Both $a$ and $b$.', 'Both $a$ and $b$.\n'],
  ] as const)('the formula %s loses its own delimiters', ([written, expected]) => {
    expect(fromNodes([node('math_block', { nowrap: true }, written)]).page).toBe(expected);
  });

  test("a Markdown cell's equations are maths, and references to them have their numbers", () => {
    const tex = (value: string) => node('raw', { classes: ['math'], format: 'latex + html' }, value);
    const equation = (inner: string) =>
      node('paragraph', {}, tex(`\\begin{equation}${inner}\\end{equation}`));
    const { page, problems } = fromNodes([
      equation('a \\tag{9} \\label{a}'),
      equation('b \\label{b}'),
      node('paragraph', {}, tex('\\eqref{a}'), ' and ', tex('\\ref{b}')),
    ]);
    expect(page).toContain(
      '$$\n\\begin{equation*}b \\end{equation*} \\tag{1}\n$$\n\n$\\text{(9)}$ and $\\text{1}$',
    );
    expect(problems).toEqual([]);
  });

  test('an alert is an admonition', () => {
    const alert = classed('AdmonitionNode', 'admonition warning', words('Warning'), words('Hot.'));
    expect(fromNodes([alert]).page).toBe(':::warning\nHot.\n:::\n');
  });

  test('a gallery is a grid of cards that link to their pages', () => {
    const { page, problems } = fromNodes(
      [node('GalleryNode', { entries: [['Other', 'other.html', '_static/none.png', 'A tip']] })],
      { files: { '_static/none.png': base64('picture') } },
    );
    expect(page).toMatch(
      /card-grid[\s\S]*!\[\]\(_static\/none.png\)[\s\S]*\[Other\]\(.\/other.mdx\)\n\nA tip/,
    );
    expect(problems).toEqual([]);
  });
});

describe('sphinx-design', () => {
  const card = (...body: Parameters<typeof node>[2][]) =>
    classed(
      'container',
      'sd-card sd-text-center',
      classed('container', 'sd-card-body', ...body),
      node(
        'PassthroughTextElement',
        {},
        node('reference', { classes: ['sd-hide-link-text'], refuri: 'other.html' }, 'Hidden'),
      ),
    );

  test("a card's title takes its link", () => {
    const { page } = fromNodes([card(classed('container', 'sd-card-title', 'Start'), words('Here.'))]);
    expect(page).toContain('<div className="card text--center">');
    expect(page).toContain('**[Start](./other.mdx)**\n\nHere.');
    expect(page).not.toContain('Hidden');
  });

  test('a card with no title shows its link', () => {
    expect(fromNodes([card(words('Here.'))]).page).toContain('[Hidden](./other.mdx)');
  });

  test('an icon has the colour of its text, and a dropdown with no title gets one', () => {
    const icon = (more: string) =>
      node(
        'raw',
        { format: 'html' },
        `<svg height="1em" class="sd-octicon sd-octicon-alert${more}" viewBox="0 0 1 1"><path d="M0"/></svg>`,
      );
    const dropdown = (more: string) =>
      node('dropdown_main', {}, node('dropdown_title', {}, icon(more)), words('In.'));
    expect(fromNodes([dropdown('')]).page).toMatch(/<summary><svg className="icon" [^>]*fill="currentColor"/);
    expect(fromNodes([dropdown(' no-title')]).page).toContain('<summary>Details</summary>');
  });
});

test('a graph is a picture, and the links of an SVG are listed below it', () => {
  const graph = { ...node('graphviz', { alt: 'Flow' }), html: '<object data="_images/g.svg"></object>' };
  const svg = '<svg><a xlink:href="../other.html"><text>A &amp; B</text></a></svg>';
  expect(fromNodes([graph], { files: { '_images/g.svg': base64(svg) } }).page).toBe(
    '![Flow](_images/g.svg)\n\n[A & B](./other.mdx)\n',
  );
});

test('a plot with no caption is a Markdown picture', () => {
  const plot = node('figure', {}, node('image', { classes: ['plot-directive'], file: 'p.png' }));
  expect(fromNodes([plot], { files: { 'p.png': base64('picture') } }).page).toBe('![](p.png)\n');
});

test('a table that was written in Markdown keeps its alignment', () => {
  const row = (part: string) => node(part, {}, node('row', {}, classed('entry', 'text-right', words('abc'))));
  expect(fromNodes([node('table', {}, node('tgroup', {}, row('thead'), row('tbody')))]).page).toContain(
    '| --: |',
  );
});

test('code with links in it keeps its indentation in the browser', async () => {
  const block = node('literal_block', { isParsed: true }, node('strong', {}, 'if'), ' a:\n    b\n  c');
  expect((await renderMdx(fromNodes([block]).page)).replaceAll('<!-- -->', '')).toContain(' a:\n    b\n  c');
});

test('an index in a toctree has no number, and no entry for each letter', () => {
  const entries = [
    [null, 'other'],
    [null, 'genindex'],
  ];
  const { page } = fromNodes([
    node('index', { entries: [['single', 'pump', 'pump']] }),
    node('held_toctree', { entries, numbered: 9 }),
  ]);
  expect(page).toBe('- [1. Other](./other.mdx)\n- [Index](./genindex.mdx)\n');
});

test('raw HTML that opens before a picture holds the blocks after it', () => {
  const raw = (html: string) => node('raw', { format: 'html' }, html);
  const { page } = fromNodes(
    [
      raw('<div class="box">'),
      node('image', { file: 'p.png' }),
      words('Below.'),
      raw('</div>'),
      words('After.'),
    ],
    { files: { 'p.png': base64('picture') } },
  );
  expect(page).toBe('<div className="box">\n\n![](p.png)\n\nBelow.\n\n</div>\n\nAfter.\n');
});

test("Sphinx-Gallery's thumbnails are cards, and its plots are pictures", () => {
  const raw = (html: string) => node('raw', { format: 'html' }, html);
  const { page } = fromNodes(
    [
      raw('<div class="sphx-glr-thumbcontainer" tooltip="A sine.">'),
      node('paragraph', {}, node('reference', { refuri: 'other.html' }, 'Sine')),
      raw('  <div class="sphx-glr-thumbnail-title">Sine</div>\n</div>'),
      {
        ...node('imgsgnode', { alt: 'A wave' }),
        html: ['<img src="_images/s.png" srcset="_images/s.png 2x"/>', ''],
      },
    ],
    { files: { '_images/s.png': base64('picture') } },
  );
  expect(page).toMatch(
    /^<div className="card" title="A sine.">\s*<div className="card__body">\s*\[Sine\]\(.\/other.mdx\)\s*<\/div>\s*<\/div>\s*!\[A wave\]\(_images\/s.png\)\n$/,
  );
});

test('only colour codes are taken out of code', () => {
  const block = node('literal_block', { language: 'none' }, '\u001b[1;31ma\n[mine]\t[m]');
  expect(fromNodes([block]).page).toBe('```\na\n[mine]\t[m]\n```\n');
});

test('an included file is imported, also one that the bundler would parse', () => {
  const included = (file: string) =>
    fromNodes([node('literal_block', { file, language: 'json' }, '{}')], { files: { [file]: base64('{}') } })
      .page;
  expect(included('a.txt')).toContain('{aTxt}');
  expect(included('a.json')).toContain('{aJson}');
});

test('a name that is a whole signature is cut short in its heading', () => {
  const name = node('desc_name', {}, 'file(READ <filename> <variable> [OFFSET <offset>])');
  const { page } = fromNodes([node('desc', {}, node('desc_signature', { ids: ['read'] }, name))]);
  expect(page).toContain('## `file(READ …)` {/* #read */}');
  expect(page).toContain('\\<offset>])**</ApiSignature>');
});

test("a heading does not take the id of the title's label", () => {
  const section = (ids: string[], title: string, ...body: ReturnType<typeof node>[]) =>
    node('section', { ids }, node('title', {}, title), ...body);
  const tree = node('document', {}, section(['home', 'pumps'], 'Home', section(['id1'], 'Pumps')));
  const pages = { index: { path: 'index.rst', digests: {}, hasDocstrings: false, tree } };
  expect(fromNodes([], { pages }).page).toContain('## Pumps {/* #pumps-1 */}');
});

test('a list may count from 0', () => {
  const list = node('enumerated_list', { start: 0 }, node('list_item', {}, words('Zero')));
  expect(fromNodes([list]).page).toBe('0. Zero\n');
});
