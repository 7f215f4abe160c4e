import { getSystemErrorMap } from 'node:util';
import type { Failure } from '../base/result';
import { failureOf } from '../service/failure';
import { finalPath } from '../service/partial-path';

/** What to tell someone at a terminal of an error. The system's own errors get the path or port and a remedy. */
export function explain(error: unknown): Failure {
  const {
    code = '',
    errno = 0,
    syscall = '',
    path,
    port,
  } = error as NodeJS.ErrnoException & { port?: number };
  const cause = getSystemErrorMap().get(errno)?.[1];
  if (code === 'EADDRINUSE') {
    return {
      code,
      message: `Port ${port} is in use. Stop the program that has it, or choose another with --port.`,
    };
  }
  if (syscall === 'listen')
    return { code, message: `Can't listen there: ${cause}. Choose another --port or --host.` };
  if (syscall === 'mkdir') {
    return {
      code,
      message: `The folder ${path} can't be made: ${cause}. Set TALLYTREE_DATA_DIR to a folder that you may write to.`,
    };
  }
  if (code === 'EISDIR') return { code, message: `${path ?? 'That'} is a folder, not a file.` };
  if (cause && path) return { code, message: `Can't use ${finalPath(path)}: ${cause}.` };
  return failureOf(error);
}
