// A button sends only its own form. This brings back what was typed in the page's other forms.

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

interface Unsent {
  /** By name, the values of each control that was changed. */
  typed: Record<string, string[]>;
  /** What the form was drawn from, so that a colleague's later save is still noticed. */
  basis?: string;
}

const NEVER_KEPT = ['hidden', 'password', 'file', 'submit'];
const PREFIX = 'fitmark unsent';
const NOTE = 'This is what you typed before. It is not saved yet.';

const controlsOf = (form: HTMLFormElement): Control[] =>
  Array.from(form.querySelectorAll<Control>('input, textarea, select')).filter(
    ({ type }) => !NEVER_KEPT.includes(type),
  );

const hiddenIn = (form: HTMLFormElement, name: string): HTMLInputElement | null =>
  form.querySelector(`input[type=hidden][name=${name}]`);

function slotOf(form: HTMLFormElement): string {
  const [action, about] = ['do', 'about'].map((name) => hiddenIn(form, name)?.value);
  return [PREFIX, document.body.dataset.person, location.pathname, action, about].join(' ');
}

function keep(form: HTMLFormElement, changed: Set<string>): void {
  const values = new FormData(form);
  const typed = Array.from(changed, (name) => [name, values.getAll(name)]);
  const unsent: Unsent = {
    typed: Object.fromEntries(typed),
    basis: hiddenIn(form, 'basis')?.value,
  };
  sessionStorage.setItem(slotOf(form), JSON.stringify(unsent));
}

/** Gives the names of the controls that it filled in. */
function bringBack(form: HTMLFormElement): string[] {
  const stored = sessionStorage.getItem(slotOf(form));
  if (!stored) return [];
  sessionStorage.removeItem(slotOf(form));
  const { typed, basis }: Unsent = JSON.parse(stored);

  for (const control of controlsOf(form)) {
    const values = typed[control.name];
    if (!values) continue;
    const isTick = control.type === 'checkbox' || control.type === 'radio';
    if (isTick) (control as HTMLInputElement).checked = values.includes(control.value);
    else control.value = values[0] ?? '';
  }
  if (basis) hiddenIn(form, 'basis')?.setAttribute('value', basis);

  const note = { className: 'message waiting', textContent: NOTE };
  form.prepend(Object.assign(document.createElement('p'), note));
  for (let outer = form.parentElement; outer; outer = outer.parentElement)
    if (outer instanceof HTMLDetailsElement) outer.open = true;
  return Object.keys(typed);
}

function forgetAll(): void {
  const slots = Object.keys(sessionStorage).filter((slot) => slot.startsWith(PREFIX));
  for (const slot of slots) sessionStorage.removeItem(slot);
}

function keepOtherForms(): void {
  // The answer form saves itself.
  const forms = document.querySelectorAll<HTMLFormElement>(
    'main form[method=post]:not([data-attempt])',
  );
  const changedIn = new Map(Array.from(forms, (form) => [form, new Set(bringBack(form))]));

  document.addEventListener('input', ({ target }) => {
    const { form, name, type } = target as Control;
    if (form && !NEVER_KEPT.includes(type)) changedIn.get(form)?.add(name);
  });
  document.addEventListener('submit', ({ target }) => {
    const sent = target as HTMLFormElement;
    if (sent.matches('.who')) return forgetAll();
    sessionStorage.removeItem(slotOf(sent));
    for (const [form, changed] of changedIn)
      if (form !== sent && changed.size > 0) keep(form, changed);
  });
}

try {
  keepOtherForms();
} catch {
  // Some private windows and frames have no storage. Each form still works.
}
