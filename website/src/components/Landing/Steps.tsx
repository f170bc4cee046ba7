import Link from '@docusaurus/Link';
import type { ReactNode } from 'react';
import styles from './styles.module.css';

const steps = [
  {
    title: 'Migrate',
    command: 'demyst migrate docs --out site',
    text: 'You get a standard Docusaurus site that does not depend on demyst. Text that needs no change keeps its bytes. What cannot be converted stays visible, and is reported with its line.',
    link: { to: '/example/', label: 'Browse a migrated manual' },
  },
  {
    title: 'Prove it',
    command: 'demyst verify html site/build',
    text: 'Nobody can proofread a hundred pages. Compare the new site with your own Sphinx build instead: every paragraph, code block, table, image, link and anchor.',
    link: { to: '/docs/verifying', label: 'How it is checked' },
  },
  {
    title: 'Keep writing',
    command: 'demyst migrate docs --out site',
    text: 'A move takes months, and people go on editing both sides. Run the same command again, and changes to the old manual are merged with your edits to the new one.',
    link: { to: '/docs/migrating-again', label: 'How edits are merged' },
  },
];

export default function Steps(): ReactNode {
  return (
    <section className={styles.section}>
      <h2>Made for the only copy of your docs</h2>
      <p className={styles.lead}>
        Your source stays as it is. MyST converts with no Python. For reStructuredText, autodoc and
        extensions,{' '}
        <Link to="/docs/sphinx">
          <code>--sphinx</code>
        </Link>{' '}
        runs your own Sphinx.
      </p>
      <ol className={styles.steps}>
        {steps.map(({ title, command, text, link }) => (
          <li key={title}>
            <h3>{title}</h3>
            <code>{command}</code>
            <p>{text}</p>
            <Link to={link.to}>{link.label} →</Link>
          </li>
        ))}
      </ol>
    </section>
  );
}
