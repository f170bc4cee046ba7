import BrowserOnly from '@docusaurus/BrowserOnly';
import Layout from '@theme/Layout';
import type { ReactNode } from 'react';
import type { Sample } from '../../samples/index.ts';
import { Gallery } from '../../workbench/Gallery.tsx';
import styles from './styles.module.css';

const description =
  'Nextflow scripts really run here, in your browser. The cluster and its clock are simulated.';

export default function PlaygroundPage({ samples }: { samples: Sample[] }): ReactNode {
  return (
    <Layout title="Playground" description={description}>
      <main className={styles.page}>
        <header className={styles.header}>
          <h1>Playground</h1>
          <p>{description}</p>
        </header>
        <noscript>The playground needs JavaScript.</noscript>
        {/* What it opens depends on the URL's fragment, which the server never sees. */}
        <BrowserOnly>{() => <Gallery samples={samples} />}</BrowserOnly>
      </main>
    </Layout>
  );
}
