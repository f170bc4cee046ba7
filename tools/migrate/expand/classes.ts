import type { RootContent } from 'mdast';
import { element } from '../../mdx/build.ts';
import { docutilsId } from '../../sphinx/ids.ts';

/** Class names as docutils writes them, or nothing when there are none. */
export function classNames(...lists: (string | false | undefined)[]): string | undefined {
  const names = lists.flatMap((list) => (list ? list.split(/\s+/) : []));
  return (
    names
      .map((name) => (/^[A-Za-z][\w-]*$/.test(name) ? name : docutilsId(name)))
      .filter(Boolean)
      .join(' ') || undefined
  );
}

/** Puts classes on the one block that can carry them, or on a `div` around several. */
export function withClasses(nodes: RootContent[], classes: string | undefined): RootContent[] {
  const className = classNames(classes);
  const blocks = nodes.filter(({ type }) => type !== 'mystTarget' && type !== 'mdxFlowExpression');
  const [block] = blocks;
  if (!className || !block) return nodes;
  if (blocks.length === 1 && block.type === 'containerDirective') {
    block.attributes = { class: classNames(block.attributes?.class ?? '', className) };
    return nodes;
  }
  if (
    blocks.length === 1 &&
    block.type === 'mdxJsxFlowElement' &&
    /^[a-z]|^Tab(?:s|Item)$/.test(block.name ?? '')
  ) {
    const own = block.attributes.find((each) => 'name' in each && each.name === 'className');
    if (own) own.value = `${own.value} ${className}`;
    else block.attributes.push({ type: 'mdxJsxAttribute', name: 'className', value: className });
    return nodes;
  }
  return [element('div', { className }, nodes)];
}
