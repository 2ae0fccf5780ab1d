// This folder is for the parts that pages are built from.

import type { FC } from 'hono/jsx';
import { hasRole, READERS } from '../../training/access/actor.ts';
import { assetUrl } from '../assets.ts';
import type { Screen } from '../page.ts';
import { useFrame } from './frame.ts';
import { StaffNavigation } from './navigation.tsx';

const Logo: FC = () => (
  <>
    <img src={assetUrl('icon.svg')} alt="" width="28" height="28" />
    Fitmark
  </>
);

const Header: FC = () => {
  const { actor, isLtiStep } = useFrame();
  // A launch may be for someone other than whoever was logged in.
  if (isLtiStep)
    return (
      <header class="masthead">
        <span class="brand">
          <Logo />
        </span>
      </header>
    );

  return (
    <header class={actor && hasRole(actor, ...READERS) ? 'masthead staff' : 'masthead'}>
      <a class="brand" href="/">
        <Logo />
      </a>
      {actor && (
        <>
          {hasRole(actor, ...READERS) && <StaffNavigation actor={actor} />}
          <form class="who" method="post" action="/login">
            <a href="/account">{actor.name}</a>
            <button type="submit" name="do" value="log-out">
              Log out
            </button>
          </form>
        </>
      )}
    </header>
  );
};

interface LayoutProps {
  screen: Screen;
  notice?: string;
  warning?: string;
  error?: string;
  /** Words from a refused form that the page has no box for. */
  unsent: string[];
}

export const Layout: FC<LayoutProps> = ({ screen, notice, warning, error, unsent }) => {
  const { title, subtitle, back, body, script, narrow } = screen;
  const { actor, centre } = useFrame();
  const isStaff = actor !== undefined && hasRole(actor, ...READERS);
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="robots" content="noindex" />
        <title>{`${title} · Fitmark`}</title>
        <link rel="icon" href={assetUrl('icon.svg')} />
        <link rel="stylesheet" href={assetUrl('styles.css')} />
        {script && <script defer src={assetUrl(script)} />}
        {isStaff && <script defer src={assetUrl('other-forms.js')} />}
      </head>
      <body data-person={isStaff ? actor.id : undefined}>
        <a class="skip" href="#main">
          Skip to the content
        </a>
        <Header />
        <main id="main" class={narrow ? 'narrow' : undefined}>
          {back && (
            <a class="back" href={back.href}>
              {back.label}
            </a>
          )}
          <h1>{title}</h1>
          {subtitle && <p class="subtitle">{subtitle}</p>}
          {notice && (
            <p class="message good" role="status">
              {notice}
            </p>
          )}
          {warning && (
            <p class="message waiting" role="status">
              {warning}
            </p>
          )}
          {error && (
            <div class="message bad" role="alert">
              {error.split('\n').map((line) => (
                <p>{line}</p>
              ))}
              {unsent.length > 0 && <p>This is what you typed. It is not saved.</p>}
              {unsent.map((text) => (
                <blockquote class="typed">{text}</blockquote>
              ))}
            </div>
          )}
          {body}
        </main>
        <footer>{centre?.name}</footer>
      </body>
    </html>
  );
};
