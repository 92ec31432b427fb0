import { RaError } from '@ra/core';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would be larger than this system allows',
  ELOOP: 'its links lead in a circle',
  EROFS: 'the disk is read-only',
};

/** Runs `action`, and puts a failure of the file system in plain words. */
export function onFile<Result>(verb: 'read' | 'write', path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code = '', message, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const text = `Cannot ${verb} ${JSON.stringify(path)}: ${CAUSES[code] ?? message}.`;
    throw new RaError(verb === 'read' ? 'unreadable-file' : 'unwritable-file', text);
  }
}
