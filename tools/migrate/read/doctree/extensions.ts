// Sphinx's own extensions, whose nodes have a better form than their HTML.
import { admonition, comment } from '../../../neutral/build.ts';
import { elementsOf, textOf, without } from './node.ts';
import type { Handlers } from './reader.ts';

export const extensionHandlers: Handlers = {
  todo_node(node, reader) {
    const [title] = elementsOf(node, 'title');
    const body = without(node, title);
    if (!reader.page.settings.showTodos) return comment(`todo: ${textOf(body)}`);
    return admonition(reader.inlines(title), 'info', reader.blocks(body));
  },
  autosummary_table: (node, reader) => reader.blocks(node),
  autosummary_toc(node, reader) {
    const blocks = reader.blocks(node);
    for (const block of blocks) if (block.type === 'toctree') block.toctree.hidden = true;
    return blocks;
  },
};
