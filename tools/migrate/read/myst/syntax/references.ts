import type { PhrasingContent } from 'mdast';
import { inlineCode, text } from '../../../../mdx/build.ts';
import { indexEntriesOf } from '../../../../sphinx/index-entries.ts';
import { defineRole, type Role, type RoleCall } from '../declarations.ts';
import type { Expansion } from '../expansion.ts';
import type { Syntax } from '../vocabulary.ts';

function referenceRole(name: string, kind: string, description: string): Role<Expansion> {
  return defineRole({
    names: [name],
    description,
    run({ title, target }, context: Expansion): PhrasingContent {
      if (target.startsWith('!')) return text(title ?? target.slice(1));
      // A term is shown as the sentence spells it.
      const words = title ?? (kind === 'term' ? target : undefined);
      const reference = context.reference(kind, target, words === undefined ? undefined : [text(words)]);
      const isCode = kind === 'download' || (kind === 'any' && !title);
      return { ...reference, role: name, ...(isCode && { children: [inlineCode(title ?? target)] }) };
    },
  });
}

/** A role of a domain, such as `py:class`. `~` shortens its name, and `!` forbids a link. */
function objectReference({ name, title, target: written }: RoleCall, context: Expansion): PhrasingContent {
  const [, isExternal, project, role = name] = /^(external(?:\+([^:]+))?:)?(.*)$/.exec(name) ?? [];
  const target = written.replace(/^[!~.]+/, '').replace(/\(\)$/, '');
  const short = /^!?~/.test(written)
    ? (target.split(/\.|::/).at(-1) ?? target)
    : written.replace(/^[!.]+/, '');
  const isCall = context.settings.addsParentheses && /(?:^|:)(?:func|meth)$|^js:class$/.test(role);
  const call = isCall && !short.endsWith(')') ? '()' : '';
  const isProse = /(?:^|:)(?:ref|doc|term)$/.test(role);
  const words = isProse ? text(title ?? target) : inlineCode(title ?? short + call);
  if (written.startsWith('!')) return words;
  const reference = context.reference('object', project ? `${project}:${target}` : target, [words]);
  const { module, program } = context.shared.owners;
  const owners = [context.scope.className ?? [], module ?? []].flat().map((owner) => `${owner}.`);
  if (program) owners.push(`${program} `);
  return {
    ...reference,
    role,
    owners,
    data: {
      ...reference.data,
      indexEntries: role === 'envvar' ? indexEntriesOf('pair', `environment variable; ${target}`) : [],
    },
    external: Boolean(isExternal),
    hasWords: !isProse || title !== undefined,
  };
}

const referenceRoles: Role<Expansion>[] = [
  referenceRole('ref', 'label', "A link to a label, with its section's title or its caption."),
  referenceRole('doc', 'doc', 'A link to a page, with its title.'),
  referenceRole('term', 'term', 'A link to a term of a glossary.'),
  referenceRole('numref', 'numref', 'A link with the number of a figure, table, listing or section.'),
  referenceRole('eq', 'equation', "A link with an equation's number."),
  referenceRole('math:numref', 'equation', 'The same as `eq`.'),
  referenceRole('any', 'any', 'A link to whichever label, page, term or object has the name.'),
  referenceRole('download', 'download', 'A link to the copied file.'),
  defineRole({
    names: 'class func meth mod attr exc data const obj type deco option envvar confval keyword token'.split(
      ' ',
    ),
    description:
      'Inline code, linked if an inventory knows the object. So are `py:…`, `c:…`, `cpp:…`, `js:…`, `rst:…` and `external:…`.',
    matches: (name) => /^(?:py|c|cpp|js|rst|external(?:\+[^:]+)?):/.test(name),
    run: objectReference,
  }),
];

export const references: Syntax = { codemod: 'references', roles: referenceRoles };
