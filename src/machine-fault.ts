/** The computer let Fitmark down. No input is to blame, and the same work may succeed later. */
export class MachineFault extends Error {
  override name = 'MachineFault';
}

const DISK_FULL = 'The server’s disk, or its temporary folder, is full.';
const CANNOT_WRITE =
  'Fitmark may not write to a folder that it needs, such as the temporary folder.';
const TOO_MANY_FILES = 'The server has too many files open.';

/** By the system's code for the error, or Postgres's. */
const CAUSES: Record<string, string> = {
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: DISK_FULL,
  53100: 'The database’s disk is full.',
  EACCES: CANNOT_WRITE,
  EPERM: CANNOT_WRITE,
  EROFS: CANNOT_WRITE,
  ENOTDIR: CANNOT_WRITE,
  ENOENT: 'A file or folder that Fitmark needs is missing, such as the temporary folder.',
  EIO: 'The server’s disk gave an error.',
  EMFILE: TOO_MANY_FILES,
  ENFILE: TOO_MANY_FILES,
  ENOMEM: 'The server has run out of memory.',
};

export function machineFaultIn(error: unknown): MachineFault | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error instanceof MachineFault) return error;
  // The picture library gives no code, only the system's words.
  const code = /No space left on device/.test(error.message)
    ? 'ENOSPC'
    : (error as { code?: string }).code;
  const cause = CAUSES[code ?? ''];
  return cause ? new MachineFault(cause, { cause: error }) : machineFaultIn(error.cause);
}

/**
 * For a `catch`: gives this value where the input is to blame, and lets the machine's faults
 * through.
 */
export function unlessMachineFault<Value>(value: Value): (error: unknown) => Value {
  return (error) => {
    const fault = machineFaultIn(error);
    if (fault) throw fault;
    return value;
  };
}
