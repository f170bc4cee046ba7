import type { MDXComponentsObject } from '@theme/MDXComponents';
import Playground from '@theme/Playground';
import initial from '@theme-init/MDXComponents';
import Anchor from '../../../components/Anchor.tsx';
import * as versionTags from '../../../components/VersionTag.tsx';

// Generated references use the version tags.
const components: MDXComponentsObject = { ...initial, ...versionTags, Anchor, Playground };

export default components;
