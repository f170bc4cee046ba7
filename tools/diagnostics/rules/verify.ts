import type { Rule } from '../rule.ts';

const orAccept = 'If the difference is intended, list it in an --accept file.';

export const verifyRules = {
  'lost-page': {
    severity: 'error',
    summary: 'An old URL leads nowhere, or to the wrong page.',
    remedy: `Restore the page, or redirect its old URL. ${orAccept}`,
  },
  'lost-text': {
    severity: 'error',
    summary: 'A heading, paragraph or formula is missing, changed or out of place.',
    remedy: `Restore the text. ${orAccept}`,
  },
  'lost-code': {
    severity: 'error',
    summary: 'A code block is missing, changed or out of place.',
    remedy: `Restore the code. ${orAccept}`,
  },
  'lost-table': {
    severity: 'error',
    summary: 'A table row is missing, changed or out of place.',
    remedy: `Restore the row. ${orAccept}`,
  },
  'lost-picture': {
    severity: 'error',
    summary: 'An image, video or diagram is missing, changed or out of place.',
    remedy: `Restore the image. ${orAccept}`,
  },
  'lost-link': {
    severity: 'error',
    summary: 'A link is missing, or leads somewhere else.',
    remedy: `Correct the link. ${orAccept}`,
  },
  'lost-anchor': {
    severity: 'error',
    summary: 'An old #anchor is missing, or leads to other text.',
    remedy: `Add <Anchor id="…" /> where it belongs. ${orAccept}`,
  },
  'lost-file': {
    severity: 'error',
    summary: "An image, a download, a static file or a rule of the old site's _redirects no longer answers.",
    remedy: `Put the file in static/, or list it under "files" in old-site.json. ${orAccept}`,
  },
  'lost-object': {
    severity: 'error',
    summary: 'objects.inv is missing, lacks an entry, or leads somewhere else.',
    remedy: `Add or correct the entry under "objects" in old-site.json. ${orAccept}`,
  },
  'accept-unreadable': {
    severity: 'error',
    summary: 'The file of accepted differences is malformed, or in a newer format.',
    remedy: 'Correct the file, or write a new one with --update-accept.',
  },
  'accept-unused': {
    severity: 'warning',
    summary: 'An accepted difference no longer occurs.',
    remedy: 'Delete the entry, or pass --update-accept.',
  },
} as const satisfies Record<string, Rule>;
