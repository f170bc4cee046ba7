const causes: Record<string, string> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
};

/** The cause of a failed file operation, as a clause for a message. */
export function describeSystemError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return causes[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
}
