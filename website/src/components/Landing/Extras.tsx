import Link from '@docusaurus/Link';
import CodeBlock from '@theme/CodeBlock';
import MDXContent from '@theme/MDXContent';
import type { ReactNode } from 'react';
import LiveExample from './live-example.mdx';
import styles from './styles.module.css';

const referenceCommands = `# Write the pages
demyst reference openapi.yaml --out site/docs/api

# Fail in CI when they are out of date
demyst reference openapi.yaml --out site/docs/api --check`;

export default function Extras(): ReactNode {
  return (
    <>
      <section className={`${styles.section} ${styles.split}`}>
        <div>
          <h2>Examples that readers can run</h2>
          <p>
            Mark a Nextflow fence <code>live</code>, and it gets a Run button. The script is interpreted in
            the browser, and its tasks are placed on a simulated cluster by the Common Workflow Scheduler.
            Readers need no Java and no containers.
          </p>
          <Link to="/playground">Open the playground →</Link>
        </div>
        <div>
          <MDXContent>
            <LiveExample />
          </MDXContent>
        </div>
      </section>
      <section className={`${styles.section} ${styles.split}`}>
        <div>
          <h2>References that cannot drift</h2>
          <p>
            Generate them from what the software itself declares: Nextflow's annotations and plugin specs,
            JSON Schema, Kubernetes CRDs or OpenAPI. The pages are plain MDX, which you can review in a diff.
          </p>
          <Link to="/reference/scheduler/">See a generated reference →</Link>
        </div>
        <CodeBlock language="bash">{referenceCommands}</CodeBlock>
      </section>
    </>
  );
}
