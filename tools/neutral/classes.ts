import type { RootContent } from 'mdast';
import { addClassName } from '../mdx/index.ts';
import { docutilsId } from '../sphinx/ids.ts';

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

const takesClasses = new Set(
  'admonition aside card centered columns container details div grid gridTable letteredList parsedLiteral quotation rubric tabItem tabSet'.split(
    ' ',
  ),
);

/** Puts classes on the one block that can carry them, or on a `div` around several. */
export function withClasses(nodes: RootContent[], added: string | undefined): RootContent[] {
  const classes = classNames(added);
  const blocks = nodes.filter(({ type }) => !/^(?:mystTarget|comment|mdxFlowExpression)$/.test(type));
  const [block] = blocks;
  if (!classes || !block) return nodes;
  if (blocks.length === 1 && takesClasses.has(block.type)) {
    const own = block as { classes?: string | undefined };
    own.classes = classNames(own.classes, classes);
    return nodes;
  }
  // A user's own directive may give MDX.
  return blocks.length === 1 && addClassName(block, classes)
    ? nodes
    : [{ type: 'div', classes, children: nodes }];
}
