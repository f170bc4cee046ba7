import type { PhrasingContent } from 'mdast';
import { inlineCode, inlineElement, link, strong, text } from '../../mdx/build.ts';
import type { Codemod } from '../codemod.ts';
import { defineRole, type Role } from '../declarations.ts';

function simple(names: string, description: string, make: (value: string) => PhrasingContent): Role {
  return defineRole({ names: names.split(' '), description, run: ({ text: value }) => make(value) });
}

const emphasis = (value: string): PhrasingContent => ({ type: 'emphasis', children: [text(value)] });
const tagged =
  (tag: string, className?: string) =>
  (value: string): PhrasingContent =>
    inlineElement(tag, { className }, [text(value)]);
/** `&` marks a menu's accelerator key, and `&&` is an ampersand. */
const withoutAccelerators = (value: string): string => value.replace(/&(&|(?=\S))/g, '$1');

/** Code in which `{name}` is a variable. */
function sample(value: string): PhrasingContent {
  const unescaped = (part: string): string => part.replace(/\\([\\{}])/g, '$1');
  const parts = value.split(/(?<!\\)\{([^{}]+)\}/).map(unescaped);
  if (parts.length === 1) return inlineCode(parts.join(''));
  return inlineElement(
    'code',
    {},
    parts.flatMap((part, at) => (part ? (at % 2 ? tagged('em')(part) : text(part)) : [])),
  );
}

function abbreviation(value: string): PhrasingContent {
  const [, short = value, title] = /^(.+?)\s*\((.*)\)$/s.exec(value) ?? [];
  return inlineElement('abbr', { title }, [text(short)]);
}

/** A numbered document, such as `{rfc}` with `2324#section-2`. */
function standard(name: string, label: string, urlOf: (number: string) => string): Role {
  return defineRole({
    names: [name],
    description: `A link to that ${label.replace(/\W+$/, '')}.`,
    run({ title, target }) {
      const [, number, fragment = ''] = /^([\d-]+)(#.*)?$/.exec(target) ?? [];
      if (!number) throw new Error(`"${target}" is not a number.`);
      return link(urlOf(number) + fragment, [strong([text(title ?? label + target)])]);
    },
  });
}

const extlink = defineRole({
  names: [],
  description: 'Each name in `extlinks` becomes its link.',
  matches: (name, { extlinks }) => Object.hasOwn(extlinks, name),
  run({ name, title, target }, { settings }) {
    const [url, caption] = [settings.extlinks[name]].flat();
    if (typeof url !== 'string') throw new Error('its entry in extlinks has no URL.');
    const fill = (template: string): string =>
      template.replace(/%[s%]/g, (mark) => (mark === '%s' ? target : '%'));
    // Before Sphinx 4, the caption was a prefix.
    const words =
      typeof caption !== 'string' ? fill(url) : caption.includes('%s') ? fill(caption) : caption + target;
    return link(fill(url), [text(title ?? words)]);
  },
});

export const roles: Codemod = {
  name: 'roles',
  description: 'Roles that format text become Markdown or HTML.',
  roles: [
    extlink,
    simple('code literal regexp', 'Inline code.', inlineCode),
    simple('file samp', 'Inline code, with `{variables}` in italics.', sample),
    simple('command program makevar strong', 'Bold text.', (value) => strong([text(value)])),
    simple(
      'emphasis dfn mailheader mimetype newsgroup manpage title-reference title t',
      'Italics.',
      emphasis,
    ),
    simple('abbr abbreviation acronym', '`<abbr>`, with its meaning as the title.', abbreviation),
    simple('kbd', '`<kbd>`.', tagged('kbd')),
    simple('sub subscript', '`<sub>`.', tagged('sub')),
    simple('sup superscript', '`<sup>`.', tagged('sup')),
    simple('guilabel', 'A label of an interface.', (value) =>
      tagged('span', 'gui-label')(withoutAccelerators(value)),
    ),
    simple('menuselection', 'A path through menus.', (value) =>
      tagged('span', 'gui-label')(withoutAccelerators(value).replaceAll('-->', '‣')),
    ),
    defineRole({
      names: ['index'],
      description: 'Its text.',
      run: ({ title, target }) => text(title ?? target.replace(/^!/, '')),
    }),
    defineRole({
      names: ['sub-ref'],
      description: 'The value of `version`, `release` or another setting.',
      run({ text: name }, { settings }) {
        const value = settings.values?.[name];
        if (typeof value !== 'string') throw new Error(`"${name}" has no known value.`);
        return text(value);
      },
    }),
    standard('pep', 'PEP ', (number) => `https://peps.python.org/pep-${number.padStart(4, '0')}/`),
    standard('rfc', 'RFC ', (number) => `https://datatracker.ietf.org/doc/html/rfc${number}.html`),
    standard('cve', 'CVE-', (number) => `https://www.cve.org/CVERecord?id=CVE-${number}`),
    standard('cwe', 'CWE-', (number) => `https://cwe.mitre.org/data/definitions/${number}.html`),
  ],
};
