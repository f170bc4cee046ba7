import Link from '@docusaurus/Link';
import CodeBlock from '@theme/CodeBlock';
import MDXContent from '@theme/MDXContent';
import type { ReactNode } from 'react';
import LiveExample from './live-example.mdx';
import styles from './styles.module.css';

const referenceCommands = `# Put the facts in your own pages
demyst reference schema.json --sync docs

# Fail in CI when they are out of date
demyst reference schema.json --sync docs --check

# Or write whole pages
demyst reference openapi.yaml --out docs/api`;

export default function Extras(): ReactNode {
  return (
    <>
      <section className={`${styles.section} ${styles.split}`}>
        <div>
          <h2>Examples that readers can run</h2>
          <p>
            <code>demyst examples</code> tests each Nextflow example against the output that its page shows,
            and gives those that pass a Run button. They run in the browser, on a simulated cluster. Readers
            need no Java and no containers.
          </p>
          <Link to="/example/guide/stations/">Run examples in a manual →</Link>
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
            Your prose stays yours. Types, defaults and missing entries come from what the software itself
            declares: Nextflow's annotations and plugin specs, JSON Schema, Kubernetes CRDs or OpenAPI.
          </p>
          <Link to="/example/reference/options/">See a synced reference →</Link>
        </div>
        <CodeBlock language="bash">{referenceCommands}</CodeBlock>
      </section>
    </>
  );
}
