import pLimit from 'p-limit';

/**
 * Uploads and authors' trials take turns before they take a database connection.
 * Otherwise a few of them could hold every connection that the other forms need.
 */
export const whenHeavyWorkHasRoom = pLimit(2);
