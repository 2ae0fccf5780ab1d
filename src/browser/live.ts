import { fill } from './elements.ts';

// Keeps the element #live fresh: on a timer, or as an editor's form changes.
const PAUSE_MS = 400;

let latest = 0;

async function refresh(live: HTMLElement, request?: RequestInit): Promise<void> {
  const ticket = ++latest;
  const html = await fetch(location.href, request).then(
    (response) => response.text(),
    () => '',
  );
  const fresh = new DOMParser().parseFromString(html, 'text/html').getElementById('live');
  live.classList.toggle('stale', !fresh);
  if (fresh && ticket === latest && fresh.innerHTML !== live.innerHTML)
    fill(live, ...Array.from(fresh.childNodes));
}

function isEdited(control: Element): boolean {
  if (control instanceof HTMLOptionElement) return control.defaultSelected && !control.selected;
  const { type, value, defaultValue, checked, defaultChecked } = control as HTMLInputElement;
  return type === 'checkbox' || type === 'radio'
    ? checked !== defaultChecked
    : value !== defaultValue;
}

function follow(form: HTMLFormElement, live: HTMLElement): void {
  let timer = 0;
  function refreshSoon(): void {
    clearTimeout(timer);
    timer = window.setTimeout(
      () => refresh(live, { method: 'POST', body: new FormData(form) }),
      PAUSE_MS,
    );
  }
  form.addEventListener('input', refreshSoon);
  // On a slow link, the author may have begun before this script arrived.
  if (Array.from(form.querySelectorAll('input, textarea, option')).some(isEdited)) refreshSoon();
}

function poll(live: HTMLElement, seconds: number): void {
  // Replacing the part that has the focus would throw a keyboard user out of it.
  setInterval(
    () => document.hidden || live.contains(document.activeElement) || refresh(live),
    seconds * 1000,
  );
}

const target = document.getElementById('live');
const builder = document.querySelector<HTMLFormElement>('form[data-preview]');

if (target && builder) follow(builder, target);
if (target?.dataset.refresh) poll(target, Number(target.dataset.refresh));
