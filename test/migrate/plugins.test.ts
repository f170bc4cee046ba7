import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { expect, test } from 'vitest';
import * as demyst from '../../tools/index.ts';
import { allCodemods } from '../../tools/migrate/codemods/index.ts';

const myst =
  '* Keeps its {bullet}.\n\n::::{note}\n:::{versionadded} 1.0\n:::\n::::\n\nTerm\n: {kbd}`Esc` {odd}`x`\n';

function run(...plugins) {
  return unified()
    .use(remarkParse)
    .use(demyst.remarkMyst)
    .use(plugins)
    .use(remarkStringify)
    .processSync(myst);
}

test('remarkMystToMdx gives what convertText gives, and reports to the file', () => {
  const file = run(demyst.remarkMystToMdx);
  expect(String(file)).toBe(demyst.convertText(myst).mdx);
  expect(file.messages).toMatchObject([{ ruleId: 'unknown-role', line: 9, column: 14 }]);
});

test('one codemod leaves the other constructs as MyST', () => {
  expect(String(run(demyst.remarkVersionNotes))).toBe(
    '* Keeps its \\{bullet}.\n\n::::{note}\n<AddedInVersion version="1.0" />\n::::\n\nTerm\n: {kbd}`Esc` {odd}`x`\n',
  );
});

test('codemods combine in any order', () => {
  const plugins = [
    demyst.remarkVersionNotes,
    demyst.remarkAdmonitions,
    demyst.remarkDefinitionLists,
    demyst.remarkRoles,
    demyst.remarkUnknown,
  ];
  expect(String(run(...plugins))).toBe(demyst.convertText(myst).mdx);
  expect(String(run(...plugins.toReversed()))).toBe(demyst.convertText(myst).mdx);
});

test('every codemod is exported', () => {
  const exported = Object.keys(demyst).map((name) => name.replace(/^remark(?:Myst)?/, '').toLowerCase());
  for (const { name } of allCodemods) expect(exported).toContain(name.replace('-', ''));
});
