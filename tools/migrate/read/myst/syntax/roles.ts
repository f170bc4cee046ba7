import type { PhrasingContent } from 'mdast';
import { inlineCode, strong, text } from '../../../../mdx/build.ts';
import { inlineTodo } from '../../../../neutral/build.ts';
import { parseIndexEntries } from '../../../../sphinx/index-entries.ts';
import { defineRole, type Role } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';
import { linkRoles } from './link-roles.ts';

function simple(names: string, description: string, make: (value: string) => PhrasingContent): Role {
  return defineRole({ names: names.split(' '), description, run: ({ text: value }) => make(value) });
}

const emphasis = (value: string): PhrasingContent => ({ type: 'emphasis', children: [text(value)] });
const marked =
  (type: 'keyboard' | 'subscript' | 'superscript' | 'guiLabel') =>
  (value: string): PhrasingContent => ({ type, children: [text(value)] });
/** `&` marks a menu's accelerator key, and `&&` is an ampersand. */
const withoutAccelerators = (value: string): string => value.replace(/&(&|(?=\S))/g, '$1');

/** Code in which `{name}` is a variable. */
function sample(value: string): PhrasingContent {
  const unescaped = (part: string): string => part.replace(/\\([\\{}])/g, '$1');
  const parts = value.split(/(?<!\\)\{([^{}]+)\}/).map(unescaped);
  if (parts.length === 1) return inlineCode(parts.join(''));
  const children = parts.flatMap((part, at) => (part ? (at % 2 ? emphasis(part) : text(part)) : []));
  return { type: 'codeSample', children };
}

function abbreviation(value: string): PhrasingContent {
  const [, short = value, title] = /^(.+?)\s*\((.*)\)$/s.exec(value) ?? [];
  return { type: 'abbreviation', title, children: [text(short)] };
}

export const roles: Syntax = {
  codemod: 'roles',
  roles: [
    ...linkRoles,
    simple('code literal regexp', 'Inline code.', inlineCode),
    simple('file samp', 'Inline code, with `{variables}` in italics.', sample),
    simple('command program makevar strong', 'Bold text.', (value) => strong([text(value)])),
    simple(
      'emphasis dfn mailheader mimetype newsgroup manpage title-reference title t',
      'Italics.',
      emphasis,
    ),
    simple('abbr abbreviation acronym', '`<abbr>`, with its meaning as the title.', abbreviation),
    simple('kbd', '`<kbd>`.', marked('keyboard')),
    simple('sub subscript', '`<sub>`.', marked('subscript')),
    simple('sup superscript', '`<sup>`.', marked('superscript')),
    simple('guilabel', 'A label of an interface.', (value) => marked('guiLabel')(withoutAccelerators(value))),
    simple('menuselection', 'A path through menus.', (value) =>
      marked('guiLabel')(withoutAccelerators(value).replaceAll('-->', '‣')),
    ),
    defineRole({
      names: ['index'],
      description: 'Its text, at an anchor that the general index lists.',
      run({ title, target }, context: Expansion) {
        const words = title ?? target.replace(/^!/, '');
        const entries = title ? parseIndexEntries(target) : [{ term: words }];
        return [context.indexTarget(entries) as PhrasingContent, text(words)];
      },
    }),
    defineRole({
      names: ['sub-ref'],
      description: 'The value of `version`, `release` or another setting.',
      run({ text: name }, { settings, shared, log, scope }: Expansion) {
        const words = shared.source.text.split(/\s+/).length;
        const value =
          { 'wordcount-words': `${words}`, 'wordcount-minutes': `${Math.round(words / 200)}` }[name] ??
          settings.values?.[name];
        if (typeof value === 'string') return text(value);
        log.report('undefined-substitution', `"${name}" has no known value.`, scope.place, {
          remedy: 'Give it under "conf" in demyst.config.ts, or pass --run-conf.',
        });
        return [inlineTodo(`Fill in ${name}.`), text(`|${name}|`)];
      },
    }),
  ],
};
