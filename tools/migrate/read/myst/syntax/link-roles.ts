import { link, strong, text } from '../../../../mdx/build.ts';
import { defineRole, type Role } from '../declarations.ts';

/** A numbered document, such as `{rfc}` with `2324#section-2`. */
function standard(name: string, label: string, series: string, urlOf: (number: string) => string): Role {
  return defineRole({
    names: [name],
    description: `A link to that ${label.replace(/\W+$/, '')}.`,
    run({ title, target }) {
      const [, number, fragment = ''] = /^([\d-]+)(#.*)?$/.exec(target) ?? [];
      if (!number) throw new Error(`"${target}" is not a number.`);
      const data = { indexEntries: [{ term: series, subterm: label + target }] };
      return { ...link(urlOf(number) + fragment, [strong([text(title ?? label + target)])]), data };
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

const issues = defineRole({
  names: [],
  description: 'Under sphinx-issues, `issue`, `pr`, `commit`, `user` and `pypi` become their links.',
  matches: (name, { issuesRepository }) =>
    issuesRepository !== undefined && /^(?:issue|pr|commit|user|pypi)$/.test(name),
  run({ name, title, target }, { settings: { issuesRepository } }) {
    const linkOf = (each: string): [url: string, words: string] => {
      if (name === 'pypi') return [`https://pypi.org/project/${each}`, each];
      if (name === 'user') return [`https://github.com/${each}`, `@${each}`];
      const [, other = '', id = ''] = /^(?:(.+)[#@])?#?(.*)$/s.exec(each) ?? [];
      const url = `https://github.com/${other || issuesRepository}/${{ issue: 'issues', pr: 'pull' }[name] ?? name}/${id}`;
      return [url, other + (name === 'commit' ? `@${id.slice(0, 7)}` : `#${id}`)];
    };
    return target.split(',').flatMap((each, at) => {
      const [url, words] = linkOf(each.trim());
      return [...(at > 0 ? [text(', ')] : []), link(url, [text(title ?? words)])];
    });
  },
});

/** The roles that link to other sites. */
export const linkRoles: Role[] = [
  extlink,
  issues,
  standard(
    'pep',
    'PEP ',
    'Python Enhancement Proposals',
    (number) => `https://peps.python.org/pep-${number.padStart(4, '0')}/`,
  ),
  standard('rfc', 'RFC ', 'RFC', (number) => `https://datatracker.ietf.org/doc/html/rfc${number}.html`),
  standard(
    'cve',
    'CVE-',
    'Common Vulnerabilities and Exposures',
    (number) => `https://www.cve.org/CVERecord?id=CVE-${number}`,
  ),
  standard(
    'cwe',
    'CWE-',
    'Common Weakness Enumeration',
    (number) => `https://cwe.mitre.org/data/definitions/${number}.html`,
  ),
];
