import type { PhrasingContent, RootContent } from 'mdast';
import { inlineCode, strong, text } from '../../../mdx/build.ts';
import { plainText } from '../../../mdx/index.ts';
import type { DoctreeNode } from '../../../sphinx/record/record.ts';
import { headingAt } from './blocks.ts';
import { linkAround } from './inlines.ts';
import { elementsOf, hasClass, idsOf, isNode, stringAt, textOf, visitDoctree, without } from './node.ts';
import type { DoctreeReader, Handler, Handlers } from './reader.ts';
import { tidyInlines } from './tidy.ts';

const languages: Record<string, string> = { py: 'python', c: 'c', cpp: 'cpp', js: 'javascript' };

/** A parameter list as Sphinx writes it, where a comma stays inside the brackets of an optional part: `f([a, ]b[, c])`. */
function parameters(node: DoctreeNode, reader: DoctreeReader): PhrasingContent[] {
  const isParameter = ({ type }: DoctreeNode): boolean => /^desc_(?:type_)?parameter$/.test(type);
  let required = elementsOf(node).filter(isParameter).length;
  let isFirst = true;
  const write = (parent: DoctreeNode, isOptional: boolean): PhrasingContent[] =>
    elementsOf(parent).flatMap((child) => {
      if (child.type === 'desc_optional') return [text('['), ...write(child, true), text(']')];
      const before = isFirst || required > 0 ? '' : ', ';
      isFirst = false;
      if (!isOptional) required--;
      return [text(before), ...partsOf(child, reader), text(required > 0 ? ', ' : '')];
    });
  const words = write(node, false);
  const { multi_line_parameter_list: isTall, multi_line_trailing_comma: hasComma } = node.attrs ?? {};
  const isLast = isTall && hasComma && !isFirst && elementsOf(node).at(-1)?.type !== 'desc_optional';
  return isLast ? [...words, text(',')] : words;
}

/** A signature's words, with only its name and its links marked. */
function partsOf(node: DoctreeNode, reader: DoctreeReader): PhrasingContent[] {
  return (node.children ?? []).flatMap((child, at): PhrasingContent[] => {
    if (!isNode(child)) return [text(child.replace(/\s+/g, ' '))];
    const inner = (): PhrasingContent[] => tidyInlines(partsOf(child, reader));
    switch (child.type) {
      case 'desc_name':
        // A template's parameters have names too.
        return node.type === 'desc_signature_line' && /^template\s*</.test(textOf(node))
          ? inner()
          : [strong(inner())];
      case 'desc_parameterlist':
        return [text('('), ...parameters(child, reader), text(')')];
      case 'desc_type_parameter_list':
        return [text('['), ...parameters(child, reader), text(']')];
      case 'desc_returns':
        return [text(' → '), ...inner()];
      case 'desc_signature_line':
        return [...(at > 0 ? [{ type: 'break' as const }] : []), ...inner()];
      case 'reference':
        return [...(isSourceLink(child) ? [text(' ')] : []), ...linkAround(child, inner(), reader)];
      case 'system_message':
      case 'raw':
        return [];
      default:
        return inner();
    }
  });
}

const isSourceLink = (node: DoctreeNode): boolean =>
  elementsOf(node).some((child) => hasClass(child, 'viewcode-link'));

/** As Sphinx's table of contents has it, such as `Flask.route()`. */
function nameOf(signature: DoctreeNode): string {
  const names: string[] = [];
  visitDoctree(signature, (node) => {
    if (node.type === 'desc_name') names.push(textOf(node));
    return !/^desc_(?:name|parameterlist)$/.test(node.type);
  });
  const own = hasClass(signature, 'cpp') ? names.at(-1) : names.join(', ');
  const isOption = Boolean(signature.attrs?.allnames);
  const name = (
    (!isOption && (stringAt(signature, '_toc_name') ?? stringAt(signature, 'fullname'))) ||
    own ||
    textOf(signature)
  ).trim();
  return name.length > longestName ? withoutArguments(name) : name;
}

const longestName = 40;

/** A home-made domain may call a whole signature its name, such as `file(READ <filename> <variable> [HEX])`. */
function withoutArguments(name: string): string {
  const at = name.search(/\s[<[{]/);
  return at < 0 ? name : `${name.slice(0, at).trimEnd()} …${/^[^)]*\(/.test(name.slice(0, at)) ? ')' : ''}`;
}

/** A member's heading sets its owner apart, which the table of contents can then leave out. */
function headingWords(name: string, { scope }: DoctreeReader): PhrasingContent[] {
  const [, owner, own = name] =
    (scope.isInObject && /^(\w[\w.:]*(?:\.|::))(~?\w+(?:\(\))?)$/.exec(name)) || [];
  return owner ? [{ type: 'emphasis', children: [text(owner)] }, inlineCode(own)] : [inlineCode(name)];
}

function allIds(signature: DoctreeNode): string[] {
  const ids: string[] = [];
  visitDoctree(signature, (node) => void ids.push(...idsOf(node)));
  return ids;
}

const description: Handler = (node, reader) => {
  const signatures = elementsOf(node, 'desc_signature');
  const language = languages[stringAt(node, 'domain') ?? ''];
  const first = signatures.find((signature) => allIds(signature).length > 0);
  const ids = first ? allIds(first) : [];
  const lines = signatures.flatMap((signature): RootContent[] => {
    const children = tidyInlines(partsOf(signature, reader));
    const line: RootContent = { type: 'signature', language, children };
    if (signature !== first) return [...allIds(signature).map((id) => reader.anchor(id)), line];
    // Outside a programming language, as for a setting, it may only repeat the heading.
    const isOnlyName =
      children.every(({ type }) => type === 'text' || type === 'strong') && plainText(line) === nameOf(first);
    return isOnlyName && !language && signatures.length === 1 ? [] : [line];
  });
  const depth = reader.scope.depth + (first ? 1 : 0);
  const inner = reader.with({
    depth,
    owner: ids[0] ?? reader.scope.owner,
    isInObject: true,
    isInField: false,
  });
  // A page's title is its only h1.
  const head = first
    ? headingAt(
        ids,
        headingWords(nameOf(first), reader),
        reader.with({ depth: Math.max(1, reader.scope.depth) }),
      )
    : [];
  const body = inner.blocks(without(node, ...signatures));
  return {
    type: 'objectDescription',
    kind: stringAt(node, 'objtype') ?? 'object',
    children: [...head, ...lines, ...body],
  };
};

export const objectHandlers: Handlers = { desc: description };
