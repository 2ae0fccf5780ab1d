// The site as a browser without scripts meets it: it reads a page's forms, and sends one back.

import { parse } from 'node-html-parser';

function valuesOf(control) {
  const { value = '', type } = control.attributes;
  if (control.tagName === 'TEXTAREA') return [control.textContent];
  if (control.tagName === 'SELECT') {
    const option = control.querySelector('option[selected]') ?? control.querySelector('option');
    return option ? [option.attributes.value] : [];
  }
  if (type === 'checkbox' || type === 'radio')
    return control.hasAttribute('checked') ? [value] : [];
  return type === 'file' ? [] : [value];
}

function fieldsOf(form) {
  const fields = new FormData();
  for (const control of form.querySelectorAll('input[name], textarea[name], select[name]'))
    for (const value of valuesOf(control)) fields.append(control.attributes.name, value);
  return fields;
}

/** `who` is anyone with a token. Each call gives the page that a browser would end on. */
export function siteFor({ url }, who) {
  const cookies = new Map([['fitmark_session', who.token]]);

  async function visit(path, body) {
    const response = await fetch(url + path, {
      method: body ? 'POST' : 'GET',
      body,
      headers: { origin: url, cookie: [...cookies].map((pair) => pair.join('=')).join('; ') },
      redirect: 'manual',
    });
    for (const [name, value] of response.headers.getSetCookie().map((line) => line.split(/[=;]/)))
      value ? cookies.set(name, value) : cookies.delete(name);
    const next = response.headers.get('location');
    return next ? visit(next) : pageFrom(path, response.status, await response.text());
  }

  function pageFrom(path, status, html) {
    const root = parse(html);
    const buttonNamed = (label) => {
      const button = root
        .querySelectorAll('button')
        .find(({ textContent }) => textContent.startsWith(label));
      if (!button)
        throw new Error(
          `There is no button “${label}” on ${path}: ${root.textContent.slice(0, 600)}`,
        );
      return button;
    };
    return {
      path,
      status,
      html,
      text: root.querySelector('main')?.textContent ?? '',
      /** What the form with this button would send. */
      fieldsAt: (label) => fieldsOf(buttonNamed(label).closest('form')),
      press(label, typed = {}) {
        const button = buttonNamed(label);
        const form = button.closest('form');
        const fields = fieldsOf(form);
        for (const [name, values] of Object.entries(typed)) {
          fields.delete(name);
          for (const value of [values].flat()) fields.append(name, value);
        }
        if (button.attributes.name) fields.append(button.attributes.name, button.attributes.value);
        return visit(form.attributes.action ?? path, fields);
      },
    };
  }

  return {
    get: (path) => visit(path),
    post: (path, fields) => visit(path, new URLSearchParams(fields)),
  };
}
