import { getSystemErrorMap } from 'node:util';

/** Node puts U+FFFD for each byte of a name that is not UTF-8, and then finds no file of that name. */
function isMisnamed({ code, path }: NodeJS.ErrnoException): boolean {
  return code === 'ENOENT' && path?.includes('\ufffd') === true;
}

/** Whether a failure shows that there is nothing at the path, and not only that it is out of reach. */
export function isAbsence(error: unknown): boolean {
  const failure = error as NodeJS.ErrnoException;
  return ['ENOENT', 'ENOTDIR', 'ELOOP'].includes(failure.code ?? '') && !isMisnamed(failure);
}

/** The system's own words for a failure, such as "permission denied", without Node's code, call and path. */
export function ioCause(error: unknown): string {
  const failure = error as NodeJS.ErrnoException;
  if (isMisnamed(failure)) return 'a name in its path is not valid UTF-8';
  const { errno, message } = failure;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}
