import GithubSlugger from 'github-slugger';
import type { Nodes, RootContent } from 'mdast';
import { element } from '../../mdx/build.ts';
import { childrenOf, plainText, setChildren, walk } from '../../mdx/index.ts';
import type { Codemod } from '../codemod.ts';
import { defineDirective, ignoredOptions } from '../declarations.ts';
import { classNames } from '../expand/classes.ts';
import type { Expansion } from '../expand/expansion.ts';
import { codeBlock } from './code-block.ts';

interface Tab {
  label: string;
  /** Tabs with the same group and key switch together. */
  group?: string | undefined;
  key?: string | undefined;
  isSelected?: boolean | undefined;
  startsSet?: boolean | undefined;
  className?: string | undefined;
}

declare module 'mdast' {
  interface Data {
    /** Of a tab that is not yet in a set. */
    tab?: Tab;
  }
}

function tab(details: Tab, body: RootContent[]): RootContent {
  return { ...element('TabItem', {}, body), data: { tab: details } };
}

function tabSet(items: RootContent[], defaultGroup: string | undefined): RootContent {
  const slugger = new GithubSlugger();
  const children = items.map((item) => {
    const { label, key, isSelected, className } = item.data?.tab ?? { label: '' };
    // `C` and `C++` must not share a value, or they would switch together.
    const value =
      slugger.slug((key ?? label).replace(/\+/g, 'p').replace(/#/g, 'sharp')) || slugger.slug('tab');
    return element('TabItem', { value, label, default: isSelected, className }, childrenOf(item));
  });
  return element(
    'Tabs',
    { groupId: items.find((item) => item.data?.tab?.group)?.data?.tab?.group ?? defaultGroup },
    children,
  );
}

/** Puts each run of tabs in a set. A label or a comment between two tabs moves into the second. */
function groupTabs(nodes: RootContent[], defaultGroup?: string): RootContent[] {
  const result: RootContent[] = [];
  let run: RootContent[] = [];
  let between: RootContent[] = [];
  const endRun = (): void => {
    if (run.length > 0) result.push(tabSet(run, defaultGroup));
    result.push(...between);
    [run, between] = [[], []];
  };
  for (const node of nodes) {
    if (node.data?.tab) {
      if (node.data.tab.startsSet || run.length === 0) endRun();
      childrenOf(node).unshift(...between.splice(0));
      run.push(node);
    } else {
      between.push(node);
      if (!/^(?:mystTarget|mystComment|mdxFlowExpression)$/.test(node.type)) endRun();
    }
  }
  endRun();
  return result;
}

const labelOf = (argument: string, context: Expansion): string =>
  plainText(context.parseInline(argument)) || argument;

export const tabs: Codemod = {
  name: 'tabs',
  description: 'The tabs of sphinx-tabs, sphinx-inline-tabs and sphinx-design become `<Tabs>`.',
  directives: [
    defineDirective({
      names: ['tabs', 'tab-set'],
      description: 'A set of tabs.',
      options: { 'sync-group': 'text' },
      run({ options, body }) {
        for (const { data } of body)
          if (data?.tab?.key && options['sync-group']) data.tab.group = options['sync-group'];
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
            className: classNames(options.class),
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
  // Inline tabs have no set around them, and switch together by their labels.
  prepare({ tree }) {
    walk(tree, (node) => {
      if (childrenOf(node).some((child) => child.data?.tab))
        setChildren(node as never, groupTabs(childrenOf(node), 'inline-tabs'));
      return node.type !== 'paragraph';
    });
  },
};

function languageIn(node: Nodes): string {
  if (node.type === 'code') return node.lang ?? 'text';
  const attribute =
    node.type === 'mdxJsxFlowElement' &&
    node.attributes.find((each) => 'name' in each && each.name === 'language');
  return attribute ? String(attribute.value) : 'text';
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
