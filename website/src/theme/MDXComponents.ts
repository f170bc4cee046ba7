import MDXComponents from '@theme-original/MDXComponents';
import MystSource from '../components/MystSource.tsx';

export default { ...MDXComponents, MystSource };
