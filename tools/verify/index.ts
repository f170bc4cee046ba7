export {
  type CheckOptions,
  type CheckResult,
  checkMdx,
  checkMdxText,
  type MdxSettings,
} from './check/index.ts';
