// This folder is for the scripts that run in a browser. Every page works without them.
// Adds autosave, a countdown and live reading to the answer form, which also works without any of
// it.

import { flipSign } from '../engine/echo.ts';
import type { DecimalMark } from '../engine/notation.ts';
import { AnswerBox } from './answer-box.ts';
import { Autosave, type SaveState } from './autosave.ts';
import { Clock } from './clock.ts';
import { type Drafts, draftsFor } from './drafts.ts';

const draftsOf = ({ dataset }: HTMLElement): Drafts =>
  draftsFor(dataset.attempt ?? '', dataset.key ?? '');

const REPLY_WITHIN_MS = 20_000;

/** Not reload(), which would send a refused form again. */
const showAfresh = (): void => location.replace(location.pathname);

function statusText(state: SaveState, kept: boolean, detail = ''): string {
  const where = kept ? 'Your answers are kept on this device.' : 'Do not close this page.';
  return {
    saved: 'All answers saved.',
    saving: 'Saving…',
    offline: `No connection, so not saved yet. ${where} They will be sent when the connection is back.`,
    'logged-out': `Your log-in has ended, so not saved yet. ${where} `,
    conflict: 'One answer was changed somewhere else. Choose which one to keep.',
    closed: 'This paper has closed.',
    refused: `Not saved. ${detail}`,
  }[state];
}

/** Keys typed in these last moments are sent as they come. */
const HURRY_WITHIN_MS = 3000;

/** Enter moves on, as Tab does, so that a pile of papers can be typed in on a number pad. */
function moveOnEnter(form: HTMLFormElement): void {
  form.addEventListener('keydown', (event) => {
    const stops = Array.from(
      form.querySelectorAll<HTMLElement>(
        '.entry input, select, textarea, .choices input:checked, .control input, .finish button',
      ),
    );
    const at = stops.indexOf(event.target as HTMLElement);
    if (event.key !== 'Enter' || at < 0 || !stops[at]?.matches('input, select')) return;
    event.preventDefault();
    stops[at + 1]?.focus();
  });
}

/** On a wide screen the tables have a column of their own. */
function openTablesIfWide(form: HTMLFormElement): void {
  if (!matchMedia('(min-width: 50rem)').matches) return;
  for (const table of Array.from(form.querySelectorAll('.dock details'))) {
    table.removeAttribute('name');
    table.setAttribute('open', '');
  }
}

/** On a narrow screen the tables lie over the top of the page, and so may lie over the box. */
function keepBoxInView(form: HTMLFormElement): void {
  const dock = form.querySelector('.dock');
  form.addEventListener('focusin', ({ target }) => {
    const box = (target as HTMLElement).closest('[data-box]')?.getBoundingClientRect();
    const over = dock?.getBoundingClientRect();
    const isTyping = (target as HTMLElement).matches('input[type=text], textarea');
    if (!box || !over || !isTyping || box.right <= over.left) return;
    if (box.top < over.bottom) scrollBy(0, box.top - over.bottom - 8);
  });
}

/** With no signal, a reload takes the questions away until the signal is back. */
function guardAgainstReload(worker: string): void {
  // Otherwise a phone reloads when it is scrolled past the top.
  document.documentElement.style.overscrollBehaviorY = 'contain';
  // There is no service worker without TLS, or in some private windows.
  // In an LMS's frame, even looking for one can throw.
  Promise.resolve()
    .then(() => navigator.serviceWorker?.register(worker, { scope: '/attempts/' }))
    .catch(() => {});
}

function enhance(form: HTMLFormElement): void {
  const { attempt, secondsLeft, worker = '' } = form.dataset;
  const mark = form.dataset.mark as DecimalMark;
  const status = document.getElementById('save-status') as HTMLElement;
  const boxes = Array.from(
    form.querySelectorAll<HTMLElement>('[data-box]'),
    (element) => new AnswerBox(element, form),
  );
  const boxAt = (target: EventTarget | null): AnswerBox | undefined =>
    boxes.find(
      ({ id }) => id === (target as HTMLElement).closest<HTMLElement>('[data-box]')?.dataset.box,
    );
  let submitting = false;
  let sentAt = 0;
  document.addEventListener('submit', () => {
    sentAt = Date.now();
  });
  /** The page's own forms close the paper too, and their replies say where to go next. */
  function closed(): void {
    if (Date.now() - sentAt > REPLY_WITHIN_MS) showAfresh();
  }

  function stateChanged(state: SaveState, detail?: string): void {
    status.dataset.state = state;
    status.textContent = statusText(state, autosave.keptOnDevice, detail);
    if (state === 'logged-out')
      status.append(
        Object.assign(document.createElement('a'), {
          href: location.pathname + location.search,
          textContent: 'Log in again',
        }),
      );
    if (state === 'closed') closed();
  }
  const autosave = new Autosave(`/attempts/${attempt}/answers`, boxes, draftsOf(form), {
    stateChanged,
    textChanged: (box) => box.showReading(mark, true),
  });

  function edited(box: AnswerBox | undefined): void {
    if (!box) return;
    box.showReading(mark, false);
    autosave.typed(box);
    if (status.dataset.state === 'saved') stateChanged('saving');
  }
  form.addEventListener('input', ({ target }) => edited(boxAt(target)));
  form.addEventListener('focusout', ({ target }) => boxAt(target)?.showReading(mark, true));

  form.addEventListener('click', async (event) => {
    const button = (event.target as HTMLElement).closest<HTMLButtonElement>('button[type=submit]');
    if (!button || submitting) return;
    event.preventDefault();
    const box = boxAt(button);
    if (box) {
      box.text = flipSign(box.text);
      document.getElementById(box.id)?.focus();
      edited(box);
      return;
    }
    // A submit that cannot reach the server would leave the learner on the browser's error page.
    const state = await autosave.flush(true);
    if (button.value === 'save') return;
    // A click from the keyboard may be one Enter too many, so it is checked first. Staff who type a
    // paper in can put it right afterwards.
    const needsCheck = event.detail === 0 && !button.closest('.check, .capturing');
    (form.elements.namedItem('check') as HTMLInputElement).value = needsCheck ? 'yes' : '';
    if (state !== 'saved') status.prepend('Not submitted. ');
    submitting = state === 'saved';
    if (submitting) button.click();
    submitting = false;
  });

  addEventListener('online', () => autosave.flush());
  document.addEventListener('visibilitychange', () => autosave.flush());
  addEventListener(
    'beforeunload',
    (event) => !autosave.keptOnDevice && boxes.some((box) => box.unsaved) && event.preventDefault(),
  );
  openTablesIfWide(form);
  keepBoxInView(form);
  moveOnEnter(form);
  autosave.restore();
  guardAgainstReload(worker);
  new Clock(
    `/attempts/${attempt}/clock`,
    secondsLeft ? Number(secondsLeft) : null,
    (msLeft) => msLeft > 0 && msLeft < HURRY_WITHIN_MS && autosave.hurry(),
    closed,
  );
}

/** On a closed paper: lists what was typed on this device but never reached the server. */
function showUnsent(notice: HTMLElement): void {
  const drafts = draftsOf(notice);
  for (const { dataset } of Array.from(document.querySelectorAll<HTMLElement>('[data-answer]'))) {
    const { answer = '', label, saved = '' } = dataset;
    drafts.clear(answer, saved);
    const draft = drafts.get(answer);
    if (!draft) continue;
    notice.hidden = false;
    notice
      .querySelector('ul')
      ?.append(
        Object.assign(document.createElement('li'), { textContent: `${label}: ${draft.text}` }),
      );
  }
}

const form = document.getElementById('answers');
const tooLate = document.getElementById('too-late');
// Makes Back and Reload fetch this page afresh, even if it came as the answer to a form.
history.replaceState(null, '', location.href);
if (form?.dataset.attempt) enhance(form as HTMLFormElement);
else if (form) moveOnEnter(form as HTMLFormElement);
if (tooLate) showUnsent(tooLate);
// A page that the Back button brings from memory may belong to someone who has since logged out.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
