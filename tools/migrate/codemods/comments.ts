import { comment, inlineComment } from '../../mdx/build.ts';
import type { Codemod } from './codemod.ts';

export const comments: Codemod = {
  name: 'comments',
  description: '`%` comments become JSX comments. `+++` shows nothing, and leaves only its metadata.',
  lower: {
    comment: ({ value }) => comment(value),
    inlineComment: ({ value }) => inlineComment(value),
  },
};
