import type { Rule } from '../rule.ts';

export const writeRules = {
  'old-address-unknown': {
    severity: 'warning',
    summary: 'Read the Docs served the manual under a path that is not known, so its old URLs would be lost.',
    remedy:
      'Pass --old-url for each address, such as https://example.org/en/latest/. If it had no path, pass --old-url /.',
  },
  'old-address-outside': {
    severity: 'warning',
    summary: "An old address lies outside the new site's baseUrl.",
    remedy: 'Choose a --base-url above it, or redirect that path in the settings of your host.',
  },
  'setting-dropped': {
    severity: 'warning',
    summary: 'A setting added styles, scripts or pages to the old site, and has no effect on the new one.',
    remedy: 'Add what you still need to the site.',
  },
  'merge-conflict': {
    severity: 'error',
    summary: 'The site and the source changed the same part of a file.',
    remedy: 'Keep the right lines between the <<<<<<< and >>>>>>> markers, and delete the markers.',
  },
  'output-exists': {
    severity: 'error',
    summary: 'A file differs from the migration, and there is no merge base to tell edits by.',
    remedy:
      'Pass --force to replace it. To keep it as an edit, move it aside, migrate again, and move it back.',
  },
  'output-orphaned': {
    severity: 'warning',
    summary: 'A file has left the source, but stays in the site because of edits.',
    remedy: 'Move any edits you need to the page that replaces it, then delete it.',
  },
  'output-moved': {
    severity: 'info',
    summary: 'The source renamed a page, or a file was moved in the site. Later runs follow it.',
    remedy:
      'Nothing, if both names are of one page. If not, see "A page was taken for another" in the manual.',
  },
  'edit-by-hand': {
    severity: 'warning',
    summary: "--into could not safely add a line to the site's config or its package.json.",
    remedy: 'Add each line. The manual is in place otherwise.',
  },
  'output-deleted': {
    severity: 'info',
    summary: 'A generated file was deleted from the site, and stays deleted.',
    remedy: 'Pass --force to bring it back.',
  },
  'output-shared': {
    severity: 'warning',
    summary: "An old release has a static file that differs from the site's file of that name.",
    remedy: 'All versions share static/. Rename the file in the old release if it needs its own.',
  },
  'output-unwritable': {
    severity: 'error',
    summary: 'A file cannot be written, or its path leads out of the site.',
    remedy: 'Remove the cause and migrate again. No edit was lost.',
  },
  'site-locked': {
    severity: 'error',
    summary: 'Another migration is writing to the same site.',
    remedy: 'Wait for it to end. If none is running, delete .demyst/lock.',
  },
  'base-unreadable': {
    severity: 'error',
    summary: 'The merge base in .demyst/ is damaged, or in a newer format.',
    remedy: 'Restore it from version control, or delete .demyst/ to go on without a merge base.',
  },
} as const satisfies Record<string, Rule>;
