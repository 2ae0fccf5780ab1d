// Reads an editor's form back, and does what its Add, Remove and Move buttons ask.

import { Refusal } from '../../engine/refusal.ts';
import { hash } from '../../questions/identity.ts';
import { kindNamed } from '../../questions/registry.ts';
import { savePicture } from '../../training/bank/pictures.ts';
import type { FormValues } from '../form-values.ts';
import type { Visit } from '../page.ts';
import { type Filled, fieldsIn, parametersOf, pathTo, rowOf, type Spec } from './spec.ts';

const MOST_ROWS = 60;

/** The rows at `path`, after any change that the pressed button asks for. */
export function readRows<Row>(
  form: FormValues,
  path: string,
  count: number,
  read: (path: string) => Row,
  blank: () => Row,
): Row[] {
  const rows = Array.from({ length: Math.min(count, MOST_ROWS) }, (_, index) =>
    read(pathTo(path, index)),
  );
  const [change, at] = form.text('change').split(' ');
  const index = rows.findIndex((_, each) => pathTo(path, each) === at);
  if (change === 'add' && at === path) rows.push(blank());
  if (change === 'remove' && index >= 0) rows.splice(index, 1);
  if (change === 'raise' && index > 0) rows.splice(index - 1, 0, ...rows.splice(index, 1));
  return rows;
}

function byName(rows: Filled[]): Filled {
  const named = new Map<string, Filled>();
  for (const { name = '', ...row } of rows) {
    // A second row of one name keeps what was typed in it.
    let free = String(name);
    while (named.has(free)) free += '_';
    named.set(free, row);
  }
  return Object.fromEntries(named);
}

/**
 * A list always has something chosen, so that alone does not show that an author wants the group.
 */
const isUntouched = (spec: Spec, filled: Filled): boolean =>
  fieldsIn(spec).every(([name, field]) => field.enum || [filled[name] ?? []].flat().length === 0);

function readQuestion(form: FormValues, path: string): Filled {
  const kind = form.text(`${path}.kind`);
  return { kind, parameters: readFields(form, parametersOf(kind), path) };
}

function readValue(form: FormValues, spec: Spec, path: string): unknown {
  const { type, widget, items } = spec;
  const row = rowOf(spec);
  if (row) {
    const isQuestion = row.widget === 'question';
    const rows = readRows(
      form,
      path,
      form.number(`${path}.rows`) ?? 0,
      (at) => (isQuestion ? readQuestion(form, at) : readFields(form, row, at)),
      () =>
        isQuestion ? { kind: kindNamed(form.text(`${path}.newKind`)).id, parameters: {} } : {},
    );
    return items ? rows : byName(rows);
  }
  if (widget === 'picture') {
    const id = form.text(`${path}.id`);
    const description = form.text(`${path}.description`);
    return (id || description) && !form.has(`${path}.remove`) ? { id, description } : undefined;
  }
  if (type === 'object') {
    const filled = readFields(form, spec, path);
    return isUntouched(spec, filled) ? undefined : filled;
  }
  if (items?.enum) return form.list(path);
  if (type === 'array') {
    const between = widget === 'lines' ? '\n' : widget === 'spaced' ? /[\s;]+/ : /[\s,;]+/;
    const list = form
      .text(path)
      .split(between)
      .filter((item) => item.trim());
    return list.length === 0 && widget === 'spaced' ? undefined : list;
  }
  if (type === 'boolean') return form.has(path);
  if (type === 'integer') return form.number(path);
  // An empty unit is an answer of its own, and must not become the usual one.
  return (
    form.text(path).trim() ||
    (spec.default !== undefined && !spec.enum && form.list(path).length > 0 ? '' : undefined)
  );
}

export const readFields = (form: FormValues, spec: Spec, path = ''): Filled =>
  Object.fromEntries(
    fieldsIn(spec)
      .map(([name, field]) => [name, readValue(form, field, pathTo(path, name))])
      .filter(([, value]) => value !== undefined),
  );

/** Stores the pictures that came with the form, and puts their ids into it. */
export async function keepPictures(
  { db, actor, refused }: Visit,
  form: FormValues,
): Promise<FormValues> {
  for (const [name, bytes] of form.files) {
    try {
      form.set(name.replace(/\.file$/, '.id'), (await savePicture(db, actor, bytes)).id);
    } catch (error) {
      // On a form that is being shown again, the bad picture has already been named.
      if (!(refused && error instanceof Refusal)) throw error;
    }
  }
  return form;
}

/**
 * A key for something new, from its title. A title with no Latin letters gets one from its digest.
 */
export const keyFrom = (title: string): string =>
  title
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 50) +
  (/[^\p{Script=Latin}\P{L}]/u.test(title) || !/[a-z0-9]/i.test(title) ? `k${hash(title)}` : '');
