// The template builder's fields, and reading them back.

import type { FC } from 'hono/jsx';
import { kindNamed } from '../../../questions/registry.ts';
import type { Purpose, Section } from '../../../questions/template.ts';
import { Card } from '../../components/display.tsx';
import { Hidden, Input, Select, TextArea } from '../../components/forms.tsx';
import { ChangeButton, Fields, KIND_OPTIONS, Row } from '../../editor/fields.tsx';
import { keyFrom, readFields, readRows } from '../../editor/reading.ts';
import { parametersOf } from '../../editor/spec.ts';
import type { FormValues } from '../../form-values.ts';

export const PURPOSE_NAMES: Record<Purpose, string> = {
  assessment: 'Assessment',
  'self-test': 'Self-test',
  practice: 'Practice',
};

/** A template as far as it has been filled in. It need not be valid yet. */
export interface TemplateDraft {
  key: string;
  title: string;
  purpose: string;
  instructions: string;
  passMark?: number;
  feedback: string;
  tolerance?: string;
  sections: (Omit<Section, 'count'> & { count?: number })[];
}

export function draftFrom(form: FormValues): TemplateDraft {
  const kinds = form.list('kind');
  const sections = readRows<TemplateDraft['sections'][number]>(
    form,
    '',
    kinds.length,
    (index) => {
      const kind = kinds[Number(index)] ?? '';
      return {
        kind,
        count: form.number(`${index}.count`),
        parameters: readFields(form, parametersOf(kind), index),
      };
    },
    () => ({ kind: kindNamed(form.text('newKind')).id, count: 1, parameters: {} }),
  );
  const title = form.text('title');
  return {
    key: form.text('key') || keyFrom(title),
    title,
    purpose: form.text('purpose'),
    instructions: form.text('instructions'),
    passMark: form.number('passMark'),
    feedback: form.text('feedback'),
    tolerance: form.text('tolerance') || undefined,
    sections,
  };
}

export const BuilderFields: FC<{ draft: TemplateDraft; editing: boolean }> = ({
  draft,
  editing,
}) => (
  <>
    {editing && <Hidden fields={Object.entries({ key: draft.key, purpose: draft.purpose })} />}
    <Card>
      <Input name="title" label="Title" value={draft.title} />
      <TextArea
        name="instructions"
        label="Instructions for the learner"
        value={draft.instructions}
      />
      <div class="settings">
        {!editing && (
          <Select
            name="purpose"
            label="Purpose"
            value={draft.purpose}
            options={Object.entries(PURPOSE_NAMES)}
          />
        )}
        <Select
          name="feedback"
          label="Results show"
          value={draft.feedback}
          options={[
            ['immediate', 'At once'],
            ['on-release', 'On release'],
          ]}
        />
        <Input name="passMark" type="number" label="Pass mark (%)" value={draft.passMark} />
        <Input
          name="tolerance"
          label="Accept answers this far out"
          hint="Blank for exact answers."
          value={draft.tolerance}
          verbatim
        />
      </div>
    </Card>
    <Card>
      {draft.sections.map(({ kind, count, parameters }, index) => (
        <Row path="" index={index} noun="Section" title={kindNamed(kind).title}>
          <Hidden fields={[['kind', kind]]} />
          <Fields spec={parametersOf(kind)} path={String(index)} filled={parameters}>
            <Input name={`${index}.count`} type="number" label="Questions" value={count} />
          </Fields>
        </Row>
      ))}
      <div class="inline">
        <Select name="newKind" label="Another section" options={KIND_OPTIONS} />
        <ChangeButton change="add " place={String(draft.sections.length)}>
          Add section
        </ChangeButton>
      </div>
    </Card>
  </>
);
