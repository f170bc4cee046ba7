import type { PhrasingContent, RootContent } from 'mdast';
import { heading, inlineCode, link, paragraph, text } from '../../../tools/mdx/build.ts';
import type { OutputFile } from '../../../tools/migrate/assemble/plan.ts';
import type { Codemod } from '../../../tools/migrate/codemods/codemod.ts';
import { allCodemods } from '../../../tools/migrate/codemods/index.ts';
import { builtInSyntax } from '../../../tools/migrate/read/myst/syntax/index.ts';
import { codeList, page, prose, table } from './page.ts';

function optionList(options: object = {}): PhrasingContent[] {
  const names = Object.keys(options);
  return names.includes('*') ? [text('Any')] : codeList(names);
}

function section({ name, description }: Codemod): RootContent[] {
  const { directives = [], roles = [] } = builtInSyntax.find(({ codemod }) => codemod === name) ?? {};
  return [
    heading(2, [inlineCode(name)]),
    paragraph(prose(description)),
    ...table(
      ['Directive', 'Becomes', 'Accepted options'],
      directives.map((each) => [
        codeList(each.names),
        prose(each.description ?? ''),
        optionList(each.options),
      ]),
    ),
    ...table(
      ['Role', 'Becomes'],
      roles.map((each) => [codeList(each.names), prose(each.description ?? '')]),
    ),
  ];
}

export function syntaxPage(): OutputFile {
  return page(
    'syntax',
    {
      title: 'Supported syntax',
      description: 'Every MyST directive, role and construct that demyst converts.',
      sidebar_position: 2,
    },
    [
      paragraph([
        ...prose('Each heading is the name of a codemod, as `--only` and `--skip` take it. '),
        ...prose('Every directive also accepts `name` and `class`. For syntax that is not here, declare a '),
        link('/docs/custom-directives', [text('custom directive or role')]),
        text('.'),
      ]),
      ...allCodemods.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).flatMap(section),
    ],
  );
}
