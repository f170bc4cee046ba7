import CodeBlock from '@theme/CodeBlock';
import { type ReactNode, useState } from 'react';
import type { Workspace } from '../../../../pipeline/workspace/workspace.ts';
import { type PlaygroundProps, workspaceFromProps } from '../../state/embedded.ts';
import { Icon } from '../../ui/Icon.tsx';
import styles from './styles.module.css';

type Workbench = typeof import('../../workbench/Workbench.tsx').Workbench;

function Listing({ files }: Pick<Workspace, 'files'>): ReactNode {
  const names = Object.keys(files);
  return names.map((name) => (
    <CodeBlock
      key={name}
      language={/\.(nf|config)$/.test(name) ? 'nextflow' : name.split('.').pop()}
      title={names.length > 1 ? name : undefined}
    >
      {files[name]}
    </CodeBlock>
  ));
}

/** Plain code blocks until the reader presses Run. Nothing else of the playground loads before that. */
export default function Playground(props: PlaygroundProps): ReactNode {
  const workspace = workspaceFromProps(props);
  const [loaded, setLoaded] = useState<{ Workbench: Workbench }>();
  const [status, setStatus] = useState<'new' | 'loading' | 'failed' | 'closed'>('new');

  const open = (): void => {
    setStatus('loading');
    import('../../workbench/Workbench.tsx').then(setLoaded, () => setStatus('failed'));
  };
  const close = (): void => {
    setLoaded(undefined);
    setStatus('closed');
  };

  if (loaded) return <loaded.Workbench original={workspace} onClose={close} />;
  const fences = typeof props.children === 'string' ? undefined : props.children;
  return (
    <div className={styles.block}>
      {props.preview ?? fences ?? <Listing files={workspace.files} />}
      <div className={styles.bar}>
        <button
          type="button"
          className={`button button--primary button--sm ${styles.run}`}
          // biome-ignore lint/a11y/noAutofocus: the Close button that had the focus is gone.
          autoFocus={status === 'closed'}
          onClick={open}
        >
          <Icon name="run" /> Run
        </button>
        <span role="status">
          {status === 'loading' && 'Loading…'}
          {status === 'failed' && 'The playground did not load. Check your connection, and try again.'}
        </span>
      </div>
    </div>
  );
}
