import { describe, expect, test } from 'vitest';
import { temporaryTree } from '../support/files.ts';
import { fence, plan, planFolder } from './support/site.ts';

describe('include', () => {
  const parts = {
    'parts/a.txt': 'one\n<!-- from -->\n## Two\n<!-- to -->\n[b](b.md) ![c](c.png)\n',
    'parts/c.png': '',
    'c.png': '',
    'b.md': '# B',
    'parts/b.md': '# B',
  };
  const including = (...options: string[]) =>
    plan({ 'index.md': fence('{include} parts/a.txt', ...options), ...parts })
      .page('index')
      .trim();

  test.for([
    [[':end-line: 1'], 'one'],
    [[':start-after: <!-- from -->', ':end-before: <!-- to -->', ':heading-offset: 1'], '### Two'],
    [['    :start-line: 4'], '[b](./b.mdx) ![c](c.png)'],
    [[':start-line: 4', ':relative-docs: b', ':relative-images:'], '[b](./parts/b.mdx) ![c](./parts/c.png)'],
    [['---', 'end-line: 1', 'literal: true', '---'], '```\none\n```'],
  ])('%j', ([options, mdx]) => expect(including(...options)).toBe(mdx));

  test('reports a problem at its line in the included file', () => {
    const { problems } = plan({
      'index.md': fence('{include} a.txt'),
      'a.txt': `Text\n\n${fence('{include} gone.txt')}`,
    });
    expect(problems).toEqual(['a.txt:3 missing-file']);
  });

  test('reports a cycle, and keeps the text', () => {
    const { problems, page } = plan({
      'index.md': fence('{include} a.txt'),
      'a.txt': `Once.\n\n${fence('{include} a.txt')}`,
    });
    expect(problems).toEqual(['a.txt:3 include-cycle']);
    expect(page('index').match(/Once/g)).toHaveLength(1);
  });
});

describe('literalinclude', () => {
  const files = {
    'tide.py': 'import os\n\nclass Pool:\n    # start\n    def fill(self):\n        pass\n    # end\n',
    'old.py': 'import sys\n',
  };
  const including = (options: string[], settings = {}) =>
    plan({ 'index.md': fence('{literalinclude} tide.py', ...options), ...files }, settings);

  test('imports the copied file', () => {
    const { page, file } = including([':language: python']);
    expect(page('index')).toContain(
      `import tidePy from '!!raw-loader!./tide.py';\n\n<CodeBlock language="python">{tidePy}</CodeBlock>`,
    );
    expect(file('tide.py')).toBe(files['tide.py']);
  });

  test('keeps an excerpt live', () => {
    expect(including([':start-after: "# start"']).page('index')).toContain(
      '<CodeExcerpt language="py" startAfter="# start">{tidePy}</CodeExcerpt>',
    );
  });

  test.for([
    [[':lines: 1,3'], 'import os\nclass Pool:'],
    [[':start-after: "# start"', ':end-before: "# end"', ':dedent: 4'], 'def fill(self):\n    pass'],
    [[':pyobject: Pool.fill'], '    def fill(self):\n        pass'],
  ])('is pasted on request: %j', ([options, code]) => {
    expect(including(options, { inlineIncludes: true }).page('index')).toContain(`\`\`\`py\n${code}\n\`\`\``);
  });

  test('shows a diff', () => {
    expect(including([':diff: old.py']).page('index')).toMatch(
      /```diff\n--- old.py\n.*-import sys\n\+import os/s,
    );
  });

  test('with a marker that is gone stays visible', () => {
    const { page, problems } = including([':start-after: nowhere']);
    expect(page('index')).toContain(':start-after: nowhere');
    expect(problems).toEqual(['index.md:1 directive-failed']);
  });
});

test('a link in a file above the docs folder that leads back into it finds its page', () => {
  const top = temporaryTree({
    'NEWS.md': 'See [usage](docs/use.md).\n',
    'docs/index.md': `# Home\n\n${fence('{include} ../NEWS.md', ':relative-docs: docs/')}`,
    'docs/use.md': '# Use\n',
  });
  expect(planFolder(`${top}/docs`).page('index')).toContain('[usage](./use.mdx)');
});
