import { randomBytes } from 'node:crypto';

const PREFIX = 'erased-';

/** Stands in for a member who erased their data, so that the games they played still count for the others. */
export const newErasedId = (): string => PREFIX + randomBytes(8).toString('hex');

export const isErased = (memberId: string): boolean => memberId.startsWith(PREFIX);
