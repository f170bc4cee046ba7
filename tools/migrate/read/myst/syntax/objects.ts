import type { PhrasingContent, RootContent } from 'mdast';
import { inlineCode, paragraph, text } from '../../../../mdx/build.ts';
import type { DefinitionDescription } from '../../../../myst/index.ts';
import { sphinxId } from '../../../../sphinx/ids.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { groupFields } from './python-fields.ts';

const indexOptions = {
  noindex: 'flag',
  'no-index': 'flag',
  ...ignoredOptions('noindexentry no-index-entry nocontentsentry no-contents-entry'),
} as const;

const isIndexed = (options: { noindex?: boolean; 'no-index'?: boolean }): boolean =>
  !options.noindex && !options['no-index'];

/** A signature and its text, as a definition list of one entry. `names` has each name's anchor. */
function description(
  signature: string,
  type: string,
  names: [name: string, id: string][],
  blocks: RootContent[],
  context: Expansion,
): RootContent {
  const targets = names.map(([name, id]) => context.target('object', name, { id, type }) as PhrasingContent);
  return {
    type: 'definitionList',
    kind: 'definitions',
    children: [
      { type: 'definitionTerm', children: [...targets, inlineCode(signature)] },
      { type: 'definitionDescription', children: blocks as DefinitionDescription['children'] },
    ],
  };
}

const pythonKinds =
  'class exception function method classmethod staticmethod attribute property data decorator'.split(' ');

const listedAs: Record<string, string> = {
  classmethod: 'method',
  staticmethod: 'method',
  decorator: 'function',
};

const python = defineDirective({
  names: [...pythonKinds.map((kind) => `py:${kind}`), ...pythonKinds.filter((kind) => kind !== 'class')],
  description: 'A definition of the signature, which roles such as `py:func` link to.',
  argument: 'required',
  body: 'text',
  options: {
    ...indexOptions,
    module: 'text',
    type: 'text',
    value: 'text',
    async: 'flag',
    classmethod: 'flag',
    staticmethod: 'flag',
    ...ignoredOptions('abstractmethod final canonical annotation single-line-parameter-list'),
  },
  run({ name, argument, options, text: body }, context: Expansion): RootContent {
    const kind = name.replace('py:', '');
    const { className } = context.scope;
    const module = options.module ?? context.shared.owners.module;
    const own = /^[^\s([]+/.exec(argument)?.[0] ?? argument;
    const fullName = [className ?? module ?? [], own].flat().join('.');
    const keywords = [
      /^(?:class|exception|property|classmethod)$/.test(kind) && kind,
      options.async && 'async',
      options.classmethod && 'classmethod',
      (options.staticmethod || kind === 'staticmethod') && 'static',
    ];
    const signature = [
      ...keywords.map((keyword) => keyword && `${keyword} `),
      kind === 'decorator' && '@',
      module && !className && `${module}.`,
      argument,
      /function|method/.test(kind) && !argument.includes('(') && '()',
      options.type && `: ${options.type}`,
      options.value && ` = ${options.value}`,
    ];
    const inside = kind === 'class' || kind === 'exception' ? context.with({ className: fullName }) : context;
    const names: [string, string][] = isIndexed(options) ? [[fullName, fullName]] : [];
    const blocks = inside
      .parse(body)
      .map((block) =>
        block.type === 'definitionList' && block.kind === 'fields' ? groupFields(block) : block,
      );
    return description(
      signature.filter(Boolean).join(''),
      `py:${listedAs[kind] ?? kind}`,
      names,
      blocks,
      context,
    );
  },
});

const module = defineDirective({
  names: ['py:module', 'module', 'py:currentmodule', 'currentmodule'],
  description: 'Sets the module of the objects below it.',
  argument: 'required',
  options: { ...indexOptions, ...ignoredOptions('synopsis platform deprecated') },
  run({ name, argument, options, body }, context: Expansion): RootContent[] {
    context.shared.owners.module = argument === 'None' ? undefined : argument;
    const isTarget = !name.includes('current') && isIndexed(options);
    return isTarget
      ? [context.target('object', argument, { id: `module-${argument}`, type: 'py:module' }), ...body]
      : body;
  },
});

const program = defineDirective({
  names: ['program'],
  description: 'Sets the program of the options below it.',
  argument: 'required',
  body: 'none',
  run({ argument }, context: Expansion): RootContent[] {
    context.shared.owners.program = argument === 'None' ? undefined : argument;
    return [];
  },
});

const option = defineDirective({
  names: ['option', 'cmdoption'],
  description: "A definition of a program's option, which the `option` role links to.",
  argument: 'required',
  options: indexOptions,
  run({ argument, options, body }, context: Expansion): RootContent {
    const owner = context.shared.owners.program ?? [];
    const flags = isIndexed(options)
      ? argument.split(', ').map((form) => form.split(/[\s=[]/)[0] ?? form)
      : [];
    const names = flags.map((flag): [string, string] => [
      [owner, flag].flat().join(' '),
      sphinxId(['cmdoption', owner, /^[-/]/.test(flag) ? [] : 'arg', flag].flat().join('-')),
    ]);
    return description(argument, 'std:cmdoption', names, body, context);
  },
});

const named = defineDirective({
  names: ['envvar', 'confval', 'describe', 'object'],
  description: 'A definition of the name, which the role of the same name links to.',
  argument: 'required',
  options: { ...indexOptions, type: 'text', default: 'text' },
  run({ name, argument, options, body }, context: Expansion): RootContent {
    const facts = Object.entries({ Type: options.type, Default: options.default }).flatMap(
      ([label, value]) => (value ? paragraph([text(`${label}: `), ...context.parseInline(value)]) : []),
    );
    const isTarget = (name === 'envvar' || name === 'confval') && isIndexed(options);
    return description(
      argument,
      `std:${name}`,
      isTarget ? [[argument, sphinxId(`${name}-${argument}`)]] : [],
      [...facts, ...body],
      context,
    );
  },
});

export const objects: Syntax = {
  codemod: 'objects',
  directives: [python, module, program, option, named],
};
