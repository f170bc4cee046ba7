import MDXComponents from '@theme-original/MDXComponents';
import Table from '../../../tools/docusaurus/components/Table.tsx';
import MystSource from '../components/MystSource.tsx';

export default { ...MDXComponents, table: Table, MystSource };
