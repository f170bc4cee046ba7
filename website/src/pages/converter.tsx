import Layout from '@theme/Layout';
import type { ReactNode } from 'react';
import Converter from '../components/Converter/index.tsx';

export default function ConverterPage(): ReactNode {
  return (
    <Layout title="Converter" description="Paste MyST, and see the MDX that demyst writes for it.">
      <Converter />
    </Layout>
  );
}
