import Link from '@docusaurus/Link';
import type { ReactNode } from 'react';
import styles from './styles.module.css';

export default function Hero({ children }: { children: ReactNode }): ReactNode {
  return (
    <section className={styles.hero}>
      <h1>
        From Sphinx to Docusaurus, <span>with nothing lost.</span>
      </h1>
      <p className={styles.lead}>
        One command turns a Sphinx manual into a site that you own, with its links, anchors and old URLs. A
        second command checks that nothing is missing.
      </p>
      <div className={styles.actions}>
        <Link className="button button--primary button--lg" to="/docs/">
          Get started
        </Link>
        <Link className="button button--secondary button--outline button--lg" to="/example/">
          See an example manual
        </Link>
        <Link className="button button--secondary button--outline button--lg" to="/converter">
          Paste your own MyST
        </Link>
      </div>
      {children}
    </section>
  );
}
