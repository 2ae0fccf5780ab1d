import type { FC } from 'hono/jsx';
import { FUNCTIONS } from '../../../engine/formula/functions.ts';
import { pick } from '../../../pick.ts';
import { ifDefined } from '../../../questions/drafting/parameters.ts';
import type { OneQuestion } from '../../../questions/kind.ts';
import { kindNamed } from '../../../questions/registry.ts';
import {
  checkedByKind,
  oneQuestion,
  parseAuthored,
  sampleTemplate,
} from '../../../questions/template.ts';
import { ORGANISERS, requireRole } from '../../../training/access/actor.ts';
import { requireQuestion, saveQuestion } from '../../../training/bank/bank.ts';
import type { QuestionInput } from '../../../training/bank/question-input.ts';
import { parseQuestion } from '../../../training/bank/question-input.ts';
import { id as idSchema, parseInput } from '../../../training/use-case/inputs.ts';
import { basisOf } from '../../../training/use-case/stale-saves.ts';
import { addressWithQuery, Card } from '../../components/display.tsx';
import { Button, Hidden, Input } from '../../components/forms.tsx';
import { editorScreen, keptBasis } from '../../editor/editor.tsx';
import { Fields } from '../../editor/fields.tsx';
import { keepPictures, readFields } from '../../editor/reading.ts';
import { parametersOf } from '../../editor/spec.ts';
import type { FormValues } from '../../form-values.ts';
import type { Page, Screen, Visit } from '../../page.ts';
import { refuseStaleForm } from '../../stale-forms.ts';
import { samplePaper } from '../templates/preview.tsx';

const FormulaHelp: FC = () => (
  <details class="folded">
    <summary>What a formula can hold</summary>
    <p>
      Type it as in Excel or on paper: =SQRT(a^2+b^2), 2πr or L·sin(a). It can use your variables
      and earlier answers. Angles are in degrees. A condition is such as d &gt; 50. To choose, write
      IF(d &gt; 50, 2, 1).
    </p>
    <ul>
      {[...FUNCTIONS].map(([name, { usage, gives }]) => (
        <li>
          <code>{name + usage}</code>: {gives}
        </li>
      ))}
    </ul>
  </details>
);

const ON_EDITING =
  'Issued papers do not change. If you correct a key and leave the words alone, you can regrade them.';

/** Each is a kind, partly filled in. */
export const QUICK_STARTS: Record<string, OneQuestion & { title: string }> = {
  'true-or-false': {
    title: 'True or false',
    kind: 'own-choice',
    parameters: { right: 'True', wrong: ['False'] },
  },
  number: {
    title: 'A number',
    kind: 'formula',
    parameters: { answers: [{ name: 'answer', label: 'Answer' }] },
  },
};

async function questionFrom(visit: Visit, form: FormValues): Promise<QuestionInput> {
  const kind = form.text('kind');
  return {
    subject: form.text('subject'),
    kind,
    parameters: readFields(await keepPictures(visit, form), parametersOf(kind), 'q'),
  };
}

async function questionScreen(
  visit: Visit,
  { subject, kind, parameters }: QuestionInput,
  basis = '',
): Promise<Screen> {
  requireRole(visit.actor, ...ORGANISERS);
  const checked = (): unknown =>
    sampleTemplate([
      parseAuthored(oneQuestion.transform(checkedByKind), { kind, parameters }, 'Question'),
    ]);
  return editorScreen(visit, {
    title: `${visit.query.edit ? 'Edit' : 'Write'} a question`,
    subtitle: `${kindNamed(kind).title}. ${visit.query.edit ? ON_EDITING : ''}`,
    back: { href: '/questions', label: 'Question bank' },
    fields: (
      <Card>
        <Hidden fields={[['kind', kind]]} />
        <Input
          name="subject"
          label="Subject"
          hint="Questions of one subject are drawn together."
          value={subject}
        />
        <Fields spec={parametersOf(kind)} path="q" filled={parameters} />
        {kind === 'formula' && <FormulaHelp />}
      </Card>
    ),
    basis,
    buttons: <Button does="save">Save question</Button>,
    preview: await samplePaper(visit, checked, { stepsOpen: true }),
  });
}

async function showSent(visit: Visit, form: FormValues): Promise<Screen> {
  return questionScreen(visit, await questionFrom(visit, form), keptBasis(visit, form));
}

async function storedQuestion({ db, actor }: Visit, id: string): Promise<QuestionInput> {
  return pick(await requireQuestion(db, actor, parseInput(idSchema, id)), [
    'subject',
    'kind',
    'parameters',
  ]);
}

export const questionEditorPage: Page = {
  path: '/question-editor',
  async show(visit) {
    const { query, refused } = visit;
    if (refused) return showSent(visit, refused.form);
    const { edit, copy = edit, subject = '', kind = 'own-choice' } = query;
    if (copy) {
      const stored = await storedQuestion(visit, copy);
      return questionScreen(visit, stored, edit && basisOf(stored));
    }
    const blank = { kind, parameters: kind === 'formula' ? { variables: { '': {} } } : {} };
    const start = (Object.hasOwn(QUICK_STARTS, kind) && QUICK_STARTS[kind]) || blank;
    return questionScreen(visit, { subject, ...start });
  },
  actions: {
    update: async (visit, form) => ({ screen: await showSent(visit, form) }),
    async save(visit, form) {
      const { db, actor, query } = visit;
      const question = await questionFrom(visit, form);
      await refuseStaleForm(
        visit,
        form,
        () => storedQuestion(visit, query.edit ?? ''),
        () => ifDefined(() => parseQuestion(question)) ?? question,
      );
      const edited = query.edit && parseInput(idSchema, query.edit);
      const { warnings } = await saveQuestion(db, actor, question, edited);
      return {
        goTo: addressWithQuery('/questions', { subject: question.subject.trim(), edited }),
        notice: 'The question is in the bank.',
        warning: warnings.join(' '),
      };
    },
  },
};
