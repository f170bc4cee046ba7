import type { RootContent } from 'mdast';
import { plainText } from '../../../../mdx/index.ts';
import { classNames } from '../../../../neutral/classes.ts';
import type { TabItem } from '../../../../neutral/nodes.ts';
import { groupTabs } from '../../../../neutral/tabs.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { codeBlock } from './code-block.ts';

function tab(details: Omit<TabItem, 'type' | 'children'>, children: RootContent[]): TabItem {
  return { type: 'tabItem', ...details, children };
}

const labelOf = (argument: string, context: Expansion): string =>
  plainText(context.parseInline(argument)) || argument;

export const tabs: Syntax = {
  codemod: 'tabs',
  directives: [
    defineDirective({
      names: ['tabs', 'tab-set'],
      description: 'A set of tabs.',
      options: { 'sync-group': 'text' },
      run({ options, body }) {
        for (const node of body)
          if (node.type === 'tabItem' && node.key && options['sync-group'])
            node.group = options['sync-group'];
        return groupTabs(body);
      },
    }),
    defineDirective({
      names: ['tab', 'group-tab', 'tab-item'],
      description: 'One tab. Group tabs, inline tabs and tabs with `sync` switch together.',
      argument: 'required',
      options: {
        name: 'text',
        sync: 'text',
        selected: 'flag',
        'new-set': 'flag',
        class: 'text',
        ...ignoredOptions('class-container class-label class-content'),
      },
      run({ name, argument, options, body }, context) {
        const group = name === 'group-tab' || options.sync ? 'tabs' : undefined;
        const label = labelOf(argument, context);
        return tab(
          {
            label,
            group,
            key: options.sync,
            isSelected: options.selected,
            startsSet: options['new-set'],
            classes: classNames(options.class),
          },
          options.name ? [context.target('label', options.name, { title: label }), ...body] : body,
        );
      },
    }),
    defineDirective({
      names: ['code-tab'],
      description: 'A group tab that holds one code block.',
      argument: 'required',
      body: 'text',
      options: { caption: 'text', linenos: 'flag', 'lineno-start': 'number', 'emphasize-lines': 'text' },
      run({ argument, options, text }, context) {
        const [language = '', ...words] = argument.split(/\s+/);
        const firstLine = options['lineno-start'] ?? (options.linenos ? 1 : undefined);
        const listing = {
          value: text.trimEnd(),
          language,
          caption: options.caption,
          firstLine,
          emphasized: options['emphasize-lines'],
        };
        return tab(
          { label: words.join(' ') || nameOfLanguage(language), group: 'tabs' },
          codeBlock(listing, context),
        );
      },
    }),
    defineDirective({
      names: ['tab-set-code'],
      description: 'A tab for each code block, named after its language.',
      options: { 'no-sync': 'flag', 'sync-group': 'text', ...ignoredOptions('class-set class-item') },
      run({ options, body }) {
        const group = options['no-sync'] ? undefined : (options['sync-group'] ?? 'code');
        return groupTabs(
          body.map((node) =>
            node.type === 'mystTarget' ? node : tab({ label: languageIn(node).toUpperCase(), group }, [node]),
          ),
        );
      },
    }),
  ],
};

function languageIn(node: RootContent): string {
  const block = node.type === 'container' ? node.children.at(-1) : node;
  return (block?.type === 'code' && block.lang) || 'text';
}

const languageNames = new Map(
  'Python:py,python3 JavaScript:js TypeScript:ts C++:cpp C#:csharp Ruby:rb Bash:sh,shell YAML:yml JSON HTML CSS SQL PHP XML TOML'
    .split(' ')
    .flatMap((entry) => {
      const [name = '', ...aliases] = entry.split(/[:,]/);
      return [name.toLowerCase(), ...aliases].map((alias) => [alias, name] as const);
    }),
);

/** sphinx-tabs labels a code tab with the full name of its language. */
function nameOfLanguage(language: string): string {
  return languageNames.get(language.toLowerCase()) ?? language.replace(/^./, (first) => first.toUpperCase());
}
