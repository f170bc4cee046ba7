export {
  type CheckOptions,
  type CheckResult,
  checkMdx,
  checkMdxText,
  type MdxSettings,
} from './check/index.ts';
export { renderReport } from './report/html.ts';
export type { Measure, Miss, PageResult, Score } from './result.ts';
export { type VerifyOptions, type VerifyResult, verifySite } from './verify.ts';
