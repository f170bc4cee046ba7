import MDXComponents from '@theme-original/MDXComponents';
import Anchor from '../../../tools/docusaurus/components/Anchor.tsx';
import * as versionTags from '../../../tools/docusaurus/components/VersionTag.tsx';
import MystSource from '../components/MystSource.tsx';

export default { ...MDXComponents, ...versionTags, Anchor, MystSource };
