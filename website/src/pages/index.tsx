import useDocusaurusContext from '@docusaurus/useDocusaurusContext';
import Layout from '@theme/Layout';
import type { ReactNode } from 'react';
import Extras from '../components/Landing/Extras.tsx';
import Hero from '../components/Landing/Hero.tsx';
import Showcase from '../components/Landing/Showcase.tsx';
import Steps from '../components/Landing/Steps.tsx';

export default function Home(): ReactNode {
  const { tagline } = useDocusaurusContext().siteConfig;
  return (
    <Layout title="From Sphinx to Docusaurus" description={tagline}>
      <main>
        <Hero>
          <Showcase />
        </Hero>
        <Steps />
        <Extras />
      </main>
    </Layout>
  );
}
