import CodeBlock from '@theme/CodeBlock';
import TabItem from '@theme/TabItem';
import Tabs from '@theme/Tabs';
import type { ReactNode } from 'react';

interface Props {
  name: string;
  myst: string;
  mdx: string;
}

export default function MystSource({ name, myst, mdx }: Props): ReactNode {
  return (
    <details className="myst-source">
      <summary>
        Migrated from <code>{name}</code>. Show the source.
      </summary>
      <Tabs>
        <TabItem value="myst" label="Before: MyST">
          <CodeBlock language="myst">{myst}</CodeBlock>
        </TabItem>
        <TabItem value="mdx" label="After: MDX">
          <CodeBlock language="mdx">{mdx}</CodeBlock>
        </TabItem>
      </Tabs>
    </details>
  );
}
