import { type ReactNode, useState } from 'react';
import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import type { Engine } from '../engine/engine.ts';
import { useSiteSettings } from '../state/site-settings.ts';
import { Button } from '../ui/Button.tsx';
import styles from './workbench.module.css';

interface ExportsProps {
  workspace: Workspace;
  engine: Engine;
  isBusy: boolean;
  /** Whether a share link also replaces the address of this page. */
  setsAddress: boolean;
}

function save(archive: Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([archive as BlobPart], { type: 'application/zip' }));
  link.download = 'pipeline.zip';
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The clipboard is missing without HTTPS, and may be refused. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** The Share and Download buttons, and what they have to say until the next edit. */
export function Exports({ workspace, engine, isBusy, setsAddress }: ExportsProps): ReactNode {
  const { pageUrl } = useSiteSettings();
  const [notice, setNotice] = useState<{ workspace: Workspace; text: string; link?: string }>();
  const failure = (what: string) => (error: Error) =>
    setNotice({ workspace, text: `${what} ${error.message}` });

  const share = async (): Promise<void> => {
    const { shareUrl } = await import('../state/share.ts');
    const link = shareUrl(window.location.origin + pageUrl, workspace);
    // Unseen by the router, which would open the link afresh.
    if (setsAddress) window.history.replaceState(window.history.state, '', new URL(link).hash);
    setNotice({ workspace, link, text: (await copy(link)) ? 'Link copied.' : 'Copy this link:' });
  };

  return (
    <>
      {pageUrl && (
        <Button
          look="quiet"
          icon="share"
          label="Share"
          title="Copy a link that holds these files and settings"
          onClick={() => share().catch(failure('This cannot be shared.'))}
        />
      )}
      <Button
        look="quiet"
        icon="download"
        label="Download"
        title="Download the files, with a manifest for a real cluster"
        disabled={isBusy}
        onClick={() => engine.call('pack', workspace).then(save, failure('This cannot be downloaded.'))}
      />
      {notice?.workspace === workspace && (
        <div className={styles.notice}>
          <span role="alert">{notice.text}</span>
          {notice.link && (
            <input
              readOnly
              aria-label="Share link"
              value={notice.link}
              onFocus={({ target }) => target.select()}
            />
          )}
          <Button look="icon" icon="close" label="Dismiss" onClick={() => setNotice(undefined)} />
        </div>
      )}
    </>
  );
}
