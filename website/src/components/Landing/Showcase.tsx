import samples from '@site/generated/showcase/samples.json';
import CodeBlock from '@theme/CodeBlock';
import MDXContent from '@theme/MDXContent';
import TabItem from '@theme/TabItem';
import Tabs from '@theme/Tabs';
import type { ComponentType, ReactNode } from 'react';
import styles from './styles.module.css';

function Pane({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className={styles.pane}>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

/** Each sample of examples/showcase: as written, as the codemods convert it, and as Docusaurus renders that. */
export default function Showcase(): ReactNode {
  return (
    <div className={styles.showcase}>
      <Tabs>
        {samples.map(({ name, myst, mdx }) => {
          const Page: ComponentType = require(`@site/generated/showcase/${name}.mdx`).default;
          const label = name.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
          return (
            <TabItem key={name} value={name} label={label}>
              <div className={styles.panes}>
                <Pane title="Your MyST">
                  <CodeBlock language="myst">{myst}</CodeBlock>
                </Pane>
                <Pane title="The MDX that demyst writes">
                  <CodeBlock language="mdx">{mdx}</CodeBlock>
                </Pane>
                <Pane title="What readers see">
                  <div className="markdown">
                    <MDXContent>
                      <Page />
                    </MDXContent>
                  </div>
                </Pane>
              </div>
            </TabItem>
          );
        })}
      </Tabs>
    </div>
  );
}
