import type { MDXComponentsObject } from '@theme/MDXComponents';
import Playground from '@theme/Playground';
import initial from '@theme-init/MDXComponents';
import Anchor from '../../../components/Anchor.tsx';
import ApiField from '../../../components/ApiField.tsx';
import ApiObject from '../../../components/ApiObject.tsx';
import ApiSignature from '../../../components/ApiSignature.tsx';
import * as versionTags from '../../../components/VersionTag.tsx';

// Generated references use the version tags.
const components: MDXComponentsObject = {
  ...initial,
  ...versionTags,
  Anchor,
  ApiField,
  ApiObject,
  ApiSignature,
  Playground,
};

export default components;
