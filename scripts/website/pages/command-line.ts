import type { Argument, Command, Option } from 'commander';
import type { PhrasingContent, RootContent } from 'mdast';
import { createProgram } from '../../../tools/cli/program.ts';
import { code, heading, inlineCode, paragraph, text } from '../../../tools/mdx/build.ts';
import type { OutputFile } from '../../../tools/migrate/assemble/plan.ts';
import { codeList, page, prose, table } from './page.ts';

/** A phrase of `--help` as a sentence, with its flags as code. */
function sentence(phrase: string): PhrasingContent[] {
  return prose(
    phrase
      .replace(/^[a-z](?=[a-z]*\b)/, (first) => first.toUpperCase())
      .replace(/`[^`]*`|(--[a-z][\w-]*)/g, (match, flag) => (flag ? `\`${flag}\`` : match))
      .replace(/\.?$/, '.'),
  );
}

function meaning({ description, argChoices, defaultValue }: Argument | Option): PhrasingContent[] {
  const hasDefault = ['string', 'number'].includes(typeof defaultValue);
  return [
    ...sentence(description),
    ...(argChoices ? [text(' One of '), ...codeList(argChoices), text('.')] : []),
    ...(hasDefault ? [text(' Default: '), inlineCode(String(defaultValue)), text('.')] : []),
  ];
}

function section(command: Command, parents: string[]): RootContent[] {
  const names = [...parents, command.name()];
  const options = command.options.filter((option) => !option.hidden);
  const described = command.registeredArguments.filter((argument) => argument.description);
  return [
    heading(parents.length === 0 ? 2 : 3, [text(names.join(' '))]),
    paragraph(sentence(command.description())),
    code(['demyst', ...names, command.usage()].join(' '), 'text'),
    ...table(
      ['Argument', 'Meaning'],
      described.map((argument) => [[inlineCode(argument.name())], meaning(argument)]),
    ),
    ...table(
      ['Option', 'Meaning'],
      options.map((option) => [[inlineCode(option.flags)], meaning(option)]),
    ),
    ...command.commands.flatMap((child) => section(child, names)),
  ];
}

export function commandLinePage(): OutputFile {
  return page(
    'cli',
    { title: 'Command line', description: 'Every command and flag of demyst.', sidebar_position: 1 },
    [
      paragraph(prose('Every command exits with `0` on success, `1` on errors and `2` on wrong usage.')),
      ...createProgram().commands.flatMap((command) => section(command, [])),
    ],
  );
}
