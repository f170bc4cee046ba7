import type { PhrasingContent, RootContent } from 'mdast';
import { type AdmonitionKind, admonition, text } from '../../mdx/build.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import { classNames } from '../expand/classes.ts';

/** Docusaurus has five kinds. Sphinx's others take the nearest, and keep their own title. */
const kinds = new Map<string, [kind: AdmonitionKind, title?: string]>([
  ['note', ['note']],
  ['tip', ['tip']],
  ['warning', ['warning']],
  ['danger', ['danger']],
  ['hint', ['tip', 'Hint']],
  ['important', ['info', 'Important']],
  ['attention', ['warning', 'Attention']],
  ['caution', ['warning', 'Caution']],
  ['error', ['danger', 'Error']],
  ['seealso', ['info', 'See also']],
]);

/** An admonition whose look comes from its classes, as that of `{admonition}` does. */
export function titledAdmonition(
  title: PhrasingContent[] | undefined,
  classes: string | undefined,
  body: RootContent[],
): RootContent {
  const names = classNames(classes)?.split(' ') ?? [];
  const look = names.find((name) => kinds.has(name) || name === 'info') ?? 'note';
  const [kind = 'info', ownTitle] = kinds.get(look) ?? [];
  const others = classNames(...names.filter((name) => name !== look));
  const node = admonition(kind, title ?? (ownTitle ? [text(ownTitle)] : undefined), body);
  return others ? { ...node, attributes: { class: others } } : node;
}

export const admonitions: Codemod = {
  name: 'admonitions',
  description: "Admonitions become Docusaurus's `:::note` and its kin.",
  directives: [
    defineDirective({
      names: [...kinds.keys()],
      description: "The nearest of Docusaurus's five kinds, under Sphinx's title.",
      options: ignoredOptions('collapsible'),
      run: ({ name, body }) => titledAdmonition(undefined, name, body),
    }),
    defineDirective({
      names: ['admonition'],
      description: 'An admonition with a title. A class such as `tip` sets its kind.',
      argument: 'optional',
      options: { class: 'text', ...ignoredOptions('collapsible') },
      run: ({ argument, options, body }, context) =>
        titledAdmonition(context.parseInline(argument), options.class, body),
    }),
    defineDirective({
      names: [':::note'],
      description: 'A fence that is already written for Docusaurus stays an admonition.',
      argument: 'required',
      run({ argument, body }, context) {
        const [, kind, title = ''] = /^(\w+)\s*(.*)$/s.exec(argument) ?? [];
        return titledAdmonition(
          title ? context.parseInline(title.replace(/^\[(.*)\]$/s, '$1')) : undefined,
          kind,
          body,
        );
      },
    }),
  ],
};
