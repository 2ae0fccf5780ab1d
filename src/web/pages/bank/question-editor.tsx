import type { FC } from 'hono/jsx';
import { FUNCTIONS } from '../../../engine/formula/functions.ts';
import { pick } from '../../../pick.ts';
import { ifDefined } from '../../../questions/drafting/parameters.ts';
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
import { Card } from '../../components/display.tsx';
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
      Numbers with a decimal point, your variables, earlier answers, pi, brackets and + - * / ^. A
      condition uses &lt; &lt;= &gt; &gt;= == != && and ||. To choose, write d &gt; 50 ? 2 : 1.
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
    subtitle: `${kindNamed(kind).title}. Papers that are already issued do not change.`,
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
    return questionScreen(visit, {
      subject,
      kind,
      parameters: kind === 'formula' ? { variables: { '': {} } } : {},
    });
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
      await saveQuestion(db, actor, question, query.edit && parseInput(idSchema, query.edit));
      return {
        goTo: `/questions?${new URLSearchParams({ subject: question.subject.trim() })}`,
        notice: 'The question is in the bank.',
      };
    },
  },
};
