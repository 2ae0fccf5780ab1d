import { createContext, useContext } from 'hono/jsx';
import type { Actor } from '../../training/access/actor.ts';
import type { Centre } from '../../training/centre/centre.ts';
import type { Visit } from '../page.ts';

/** What any component may need to know about the request. */
export interface Frame {
  /** The path and query of this page. */
  address: string;
  /** On the way in from an LMS, where there is no home page yet. */
  isLtiStep?: boolean;
  actor?: Actor;
  /** Missing when the database is away. */
  centre?: Centre;
  refused?: Visit['refused'];
}

export const FrameContext = createContext<Frame>({ address: '/' });
export const useFrame = (): Frame => useContext(FrameContext);
export const useCentre = (): Centre =>
  useFrame().centre ?? { name: 'Fitmark', decimalMark: '.', timeZone: 'UTC' };
