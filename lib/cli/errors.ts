import { PadelabError } from "../numeric/errors.js";

/** Something the user can mend. The command prints the message alone and exits with 1. */
export class CommandError extends PadelabError {
  override name = "CommandError";
}

/** The command line itself is wrong. The command exits with 2. */
export class UsageError extends CommandError {
  override name = "UsageError";
}
