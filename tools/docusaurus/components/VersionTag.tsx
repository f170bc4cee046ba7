import { translate } from '@docusaurus/Translate';
import type { ReactNode } from 'react';
import './VersionTag.css';

export interface VersionTagProps {
  version: string;
  children?: ReactNode;
}

interface NoteProps {
  kind: 'added' | 'changed' | 'deprecated';
  label: string;
  children?: ReactNode;
}

function Note({ kind, label, children }: NoteProps): ReactNode {
  // A bare tag may stand inside a paragraph, where a div is not allowed.
  const Wrapper = children ? 'div' : 'span';
  return (
    <Wrapper className={`version-note version-note--${kind}`}>
      <span className="version-note__tag">{label}</span>
      {children && <div className="version-note__body">{children}</div>}
    </Wrapper>
  );
}

export function AddedInVersion({ version, children }: VersionTagProps): ReactNode {
  const label = translate({ id: 'versionTag.added', message: 'Added in version {version}' }, { version });
  return (
    <Note kind="added" label={label}>
      {children}
    </Note>
  );
}

export function ChangedInVersion({ version, children }: VersionTagProps): ReactNode {
  const label = translate({ id: 'versionTag.changed', message: 'Changed in version {version}' }, { version });
  return (
    <Note kind="changed" label={label}>
      {children}
    </Note>
  );
}

export function DeprecatedInVersion({ version, children }: VersionTagProps): ReactNode {
  const label = translate(
    { id: 'versionTag.deprecated', message: 'Deprecated since version {version}' },
    { version },
  );
  return (
    <Note kind="deprecated" label={label}>
      {children}
    </Note>
  );
}
