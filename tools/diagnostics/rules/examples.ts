import type { Rule } from '../rule.ts';

export const exampleRules = {
  'example-passed': {
    severity: 'info',
    summary: 'An example runs, and prints what its page shows, if the page shows anything.',
    remedy: 'Pass --mark to give it a Run button.',
  },
  'example-wrong-output': {
    severity: 'warning',
    summary: 'An example prints something other than what its page shows. For a live one, this is an error.',
    remedy:
      'Correct the script or the output. If the output is only an illustration, mark the example "skip".',
  },
  'example-failed': {
    severity: 'warning',
    summary: 'A whole script ends in an error. For a live one, this is an error.',
    remedy: 'Correct the script. If the error is its point, mark the example "fails".',
  },
  'example-unsupported': {
    severity: 'info',
    summary: 'An example needs something that the simulator lacks. For a live one, this is an error.',
    remedy: 'To make it runnable, use only the shell and its usual tools, and no network.',
  },
  'example-fragment': {
    severity: 'info',
    summary:
      'An example is only part of a script, or its input is missing. For a live one, this is an error.',
    remedy: 'To make it runnable, add what it lacks. Put a data file beside the page or the snippet.',
  },
  'example-skipped': {
    severity: 'info',
    summary: 'An example is marked "skip", or its code is computed, so it was not run.',
    remedy: 'To test it, remove the mark, and write its code in the page or import it with raw-loader.',
  },
  'example-not-marked': {
    severity: 'warning',
    summary: 'An example passes, but --mark could not make it live.',
    remedy: 'Put it in a <Playground> yourself.',
  },
  'plugin-not-added': {
    severity: 'error',
    summary: '--mark could not add the plugin to the site, so it changed nothing.',
    remedy: 'Add the plugin yourself, and run the command again with --no-plugin.',
  },
  'package-ignored': {
    severity: 'warning',
    summary: "Git ignores the site's copy of demyst, so a host could not install it.",
    remedy: 'Commit it with git add --force.',
  },
} as const satisfies Record<string, Rule>;
