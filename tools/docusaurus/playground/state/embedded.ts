import { Children, isValidElement, type ReactNode } from 'react';
import { type Block, type Embedding, readMeta, workspaceOf } from '../../../pipeline/workspace/embedding.ts';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import { type LineSelection, selectLines } from '../../../sphinx/select-lines.ts';

export interface PlaygroundProps extends Embedding {
  /** What to show until Run is pressed. Default: the code blocks inside it, or else one for each file. */
  preview?: ReactNode;
  /** Code fences, or `<CodeBlock>`s and `<CodeExcerpt>`s, which are the files. */
  children?: ReactNode;
}

interface BlockProps extends LineSelection {
  children?: ReactNode;
  className?: string;
  metastring?: string;
  language?: string;
  title?: ReactNode;
}

export function languageOf({ className }: BlockProps): string | undefined {
  return className?.match(/(?:^|\s)language-(\S+)/)?.[1];
}

function blocksIn(node: ReactNode): Block[] {
  return Children.toArray(node).flatMap((child) => {
    if (!isValidElement<BlockProps>(child)) return [];
    const { props } = child;
    const { children, metastring, language = languageOf(props) } = props;
    if (typeof children !== 'string' || !(language || metastring)) return blocksIn(children);
    const title = typeof props.title === 'string' ? props.title : readMeta(metastring).get('title');
    return [{ language, title, text: props.language ? `${selectLines(children, props).text}\n` : children }];
  });
}

/** Throws for an author's mistake, which then fails the site's build. */
export function workspaceFromProps({ children, preview: _, ...embedding }: PlaygroundProps): Workspace {
  const script = embedding.script ?? (typeof children === 'string' ? children : undefined);
  return workspaceOf({ ...embedding, script }, blocksIn(children));
}
