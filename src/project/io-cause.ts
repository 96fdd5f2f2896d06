import { getSystemErrorMap } from 'node:util';

/** The system's own words for a failure, such as "permission denied", without Node's code, call and path. */
export function ioCause(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}
