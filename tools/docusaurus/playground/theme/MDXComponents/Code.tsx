import CodeBlock, { type Props } from '@theme/CodeBlock';
import Playground from '@theme/Playground';
import InitialCode from '@theme-init/MDXComponents/Code';
import type { ReactNode } from 'react';
import { isNextflow, readMeta, settingsFromMeta } from '../../../../pipeline/workspace/embedding.ts';
import { languageOf } from '../../state/embedded.ts';

/** Makes a fence marked `nextflow live` runnable, and leaves all other code alone. */
export default function Code(props: Props): ReactNode {
  const { children, className, metastring } = props;
  const meta = readMeta(metastring);
  if (!isNextflow(languageOf(props)) || !meta.has('live')) return <InitialCode {...props} />;
  // The block gets no `live` prop, which Docusaurus's own live blocks would take for JSX.
  const preview = (
    <CodeBlock className={className} metastring={metastring}>
      {children}
    </CodeBlock>
  );
  return <Playground script={String(children ?? '')} preview={preview} {...settingsFromMeta(meta)} />;
}
