import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { convertTree } from './convert-tree.mjs';

const processor = unified().use(remarkParse).use(remarkGfm).use(remarkStringify);
convertTree((text) => String(processor.processSync(text)));
