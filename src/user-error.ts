/** A fault that the user can mend. The command line prints its message alone and exits 2. */
export class UserError extends Error {
  override readonly name = 'UserError';
}
