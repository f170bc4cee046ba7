import { selectAll } from 'css-select';
import type { AnyNode, Element } from 'domhandler';
import { textIn } from './dom.ts';

const marked =
  '.edit-this-page a, .editthispage a, a.btn-source-edit-button, a.theme-edit-this-page, .wy-breadcrumbs-aside a.fa';
const saysEdit = /^(edit (this page|on \w+)|suggest edit)$/i;

/** The address of "Edit this page", which each theme puts somewhere around the page's own content. */
export function findEditLink(document: AnyNode, body: Element): string | undefined {
  const inBody = new Set(selectAll<AnyNode, Element>('a', body));
  const named = selectAll<AnyNode, Element>('a', document).filter(
    (link) => !inBody.has(link) && saysEdit.test((link.attribs.title ?? textIn(link)).trim()),
  );
  return [...selectAll<AnyNode, Element>(marked, document), ...named]
    .map(({ attribs }) => attribs.href?.trim() ?? '')
    .find((href) => /^https?:/.test(href));
}
