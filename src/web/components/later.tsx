// A page that grows with an author's input is rendered a part at a time, and other requests are
// served in between.

import { raw } from 'hono/html';
import type { Child, FC, PropsWithChildren } from 'hono/jsx';
import { createContext, useContext } from 'hono/jsx';
import { inTurns } from '../../workers/turns.ts';

const Parts = createContext<Child[]>([]);
/** Text is escaped, so only this file can write it. */
const PLACEHOLDER = '<!--later-->';

/**
 * Its children are rendered after the rest. Of the contexts around it, they see only those that the
 * page's `wrap` gives.
 */
export const Later: FC<PropsWithChildren> = ({ children }) => {
  useContext(Parts).push(children);
  return raw(PLACEHOLDER);
};

function* textsOf(node: Child, wrap: (node: Child) => Child): Generator<string> {
  const parts: Child[] = [];
  const html = String(<Parts value={parts}>{wrap(node)}</Parts>);
  for (const [index, piece] of html.split(PLACEHOLDER).entries()) {
    yield piece;
    if (index < parts.length) yield* textsOf(parts[index], wrap);
  }
}

export async function renderInTurns(page: Child, wrap: (node: Child) => Child): Promise<Buffer[]> {
  const pieces: Buffer[] = [];
  for await (const piece of inTurns(textsOf(page, wrap))) pieces.push(Buffer.from(piece));
  return pieces;
}
