import type { Child } from 'hono/jsx';
import type { Call } from '../http/call.ts';
import type { Actor } from '../training/access/actor.ts';
import type { Centre } from '../training/centre/centre.ts';
import type { Browser } from '../training/lms/launching.ts';
import type { Download } from '../training/printing/download.ts';
import type { Problem, ProblemStatus } from '../training/use-case/problem.ts';
import type { AssetName } from './assets.ts';
import type { FormValues } from './form-values.ts';

export interface Visit<Who = Actor> extends Call<Who> {
  centre: Centre;
  /** Proof of who has logged in on this device before. */
  deviceToken?: string;
  /** For a launch from an LMS. */
  browser: Browser;
  /** The page number in the query, for lists. */
  page: number;
  /** Set when the page is shown again because one of its forms was refused. */
  refused?: { form: FormValues; problem: Problem };
}

export interface Screen {
  title: string;
  /** A line under the title. */
  subtitle?: Child;
  back?: { href: string; label: string };
  body: Child;
  script?: AssetName;
  narrow?: boolean;
  status?: ProblemStatus;
  /** Sites that may frame this one screen. */
  framedBy?: string[];
}

/** What follows an action. With nothing set, the same page is shown afresh. */
export interface Outcome {
  goTo?: string;
  notice?: string;
  /** Something that was not done, or that needs a look. */
  warning?: string;
  screen?: Screen;
  download?: Download;
  /** A new session's token, or null to end the session. */
  token?: string | null;
  deviceToken?: string;
  browserKey?: string;
}

export type Action<Who = Actor> = (visit: Visit<Who>, form: FormValues) => Promise<Outcome>;

/**
 * One address: what it shows, and what its forms do. A form posts to its own page, and names its
 * action in `do`.
 */
export interface Page<Who = Actor> {
  path: string;
  /** For staff, where the usual limit on an upload is too small. */
  mostBytes?: number;
  show(visit: Visit<Who>): Promise<Screen | { goTo: string }>;
  actions?: Record<string, Action<Who>>;
  /** Takes what an LMS sends, in a query or a form. This is the only way in from another site. */
  receive?: Action<Who>;
}

/** A page that needs no log-in. */
export type OpenPage = Page<Actor | undefined>;
