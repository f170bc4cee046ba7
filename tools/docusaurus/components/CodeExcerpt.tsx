import CodeBlock from '@theme/CodeBlock';
import type { ReactNode } from 'react';
import { type LineSelection, selectLines } from './select-lines.ts';

export interface CodeExcerptProps extends LineSelection {
  /** The whole file, as `!!raw-loader!` imports it. */
  children: string;
  language?: string;
  title?: string;
  /** `true` numbers the lines from 1, and a number from that number. */
  showLineNumbers?: boolean | number;
  /** Numbers the lines as they are numbered in the file. */
  matchLineNumbers?: boolean;
  /** What would follow the language on a code fence, such as `{2-3}`. */
  metastring?: string;
}

/** Shows part of a file. A marker that has gone from the file fails the build. */
export default function CodeExcerpt(props: CodeExcerptProps): ReactNode {
  const { children, language, title, showLineNumbers, matchLineNumbers, metastring, ...selection } = props;
  const { text, firstLine } = selectLines(children, selection);
  return (
    <CodeBlock
      language={language}
      title={title}
      showLineNumbers={matchLineNumbers ? firstLine : showLineNumbers}
      metastring={metastring}
    >
      {text}
    </CodeBlock>
  );
}
