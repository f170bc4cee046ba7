/** Keeps the edits to each sample for as long as the browser's tab lives, in the format of a share link. */

import type { Workspace } from '../../../pipeline/workspace/workspace.ts';
import { decodeWorkspace, encodeWorkspace } from './share.ts';

const keyOf = (sample: string): string => `demyst.playground.${sample}`;

export function loadDraft(sample: string): Workspace | undefined {
  try {
    return decodeWorkspace(sessionStorage.getItem(keyOf(sample)) ?? '');
  } catch {
    return undefined;
  }
}

export function saveDraft(sample: string, workspace: Workspace | undefined): void {
  try {
    if (workspace) sessionStorage.setItem(keyOf(sample), encodeWorkspace(workspace));
    else sessionStorage.removeItem(keyOf(sample));
  } catch {
    // Storage may be full or blocked. The editor still has the text.
  }
}
