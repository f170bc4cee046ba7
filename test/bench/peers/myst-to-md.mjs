import { mystParse } from 'myst-parser';
import { writeMd } from 'myst-to-md';
import { VFile } from 'vfile';
import { convertTree } from './convert-tree.mjs';

convertTree((text) => writeMd(new VFile(), mystParse(text)).result);
