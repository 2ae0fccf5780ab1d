// The template builder's form, and reading it back. Each kind's controls are drawn from its parameters' schema.

import type { Child, FC } from 'hono/jsx';
import { z } from 'zod';
import { LIMITS } from '../../../limits.ts';
import { TOPICS } from '../../../questions/question.ts';
import { KINDS, kindNamed } from '../../../questions/registry.ts';
import { capitalised } from '../../../questions/shared/fields.ts';
import type { Purpose, Section } from '../../../questions/template.ts';
import { Card } from '../../components/display.tsx';
import { Button, Hidden, Input, Once, Select, TextArea, Tick, Ticks } from '../../components/forms.tsx';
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

interface Parameter {
  title: string;
  type: string;
  default: unknown;
  items?: { enum?: string[] };
}

function parametersOf(kind: string): [name: string, Parameter][] {
  const { properties = {} } = z.toJSONSchema(kindNamed(kind).parameters, { io: 'input' });
  return Object.entries(properties as Record<string, Parameter>);
}

const optionName = (value: string): string =>
  /^(mm|in)$/.test(value)
    ? value
    : capitalised(value.replaceAll('-', ' ')).replace(/^(Iso|Is|Ansi)\b/, (name) => name.toUpperCase());

function control(name: string, { title, type, items }: Parameter, value: unknown): Child {
  if (items?.enum)
    return (
      <Ticks
        name={name}
        label={title}
        options={items.enum.map((option) => [option, optionName(option)])}
        ticked={value as string[]}
      />
    );
  if (type === 'boolean') return <Tick name={name} label={title} ticked={value === true} />;
  if (type === 'integer') return <Input name={name} label={title} type="number" value={value as number} />;
  return (
    <div class="wide">
      <Input name={name} label={title} value={[value].flat().join(' ')} verbatim />
    </div>
  );
}

function readControl(form: FormValues, name: string, { type, items }: Parameter): unknown {
  if (items?.enum) return form.list(name);
  if (type === 'array')
    return form
      .text(name)
      .split(/[\s,;]+/)
      .filter(Boolean);
  if (type === 'boolean') return form.has(name);
  return type === 'integer' ? form.number(name) : form.text(name);
}

export function draftFrom(form: FormValues): TemplateDraft {
  const sections = form
    .list('kind')
    .slice(0, LIMITS.questionsPerPaper)
    .map((kind, index) => ({
      kind,
      count: form.number(`${index}.count`),
      parameters: Object.fromEntries(
        parametersOf(kind).map(([name, parameter]) => [name, readControl(form, `${index}.${name}`, parameter)]),
      ),
    }));
  const title = form.text('title');
  return {
    key:
      form.text('key') ||
      title
        .normalize('NFKD')
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/^-|-$/g, '')
        .slice(0, 60) ||
      'template',
    title,
    purpose: form.text('purpose'),
    instructions: form.text('instructions'),
    passMark: form.number('passMark'),
    feedback: form.text('feedback'),
    tolerance: form.text('tolerance') || undefined,
    sections,
  };
}

const SectionCard: FC<{ section: TemplateDraft['sections'][number]; index: number }> = ({
  section: { kind, count, parameters },
  index,
}) => (
  <Card title={`${index + 1}. ${kindNamed(kind).title}`}>
    <Hidden fields={[['kind', kind]]} />
    <div class="settings">
      <Input name={`${index}.count`} type="number" label="Questions" value={count} />
      {parametersOf(kind).map(([name, parameter]) =>
        control(`${index}.${name}`, parameter, parameters[name] ?? parameter.default),
      )}
    </div>
    <button type="submit" class="button plain" name="remove" value={index} formnovalidate>
      Remove section {index + 1}
    </button>
  </Card>
);

export const BuilderForm: FC<{ draft: TemplateDraft; editing: boolean }> = ({ draft, editing }) => (
  <form method="post" data-preview="live">
    <button type="submit" class="unseen" tabindex={-1}>
      Keep my changes
    </button>
    <Hidden fields={Object.entries({ do: 'update', ...(editing && { key: draft.key, purpose: draft.purpose }) })} />
    <Once />
    <Card>
      <Input name="title" label="Title" value={draft.title} />
      <TextArea name="instructions" label="Instructions for the learner" value={draft.instructions} />
      <div class="settings">
        {!editing && (
          <Select name="purpose" label="Purpose" value={draft.purpose} options={Object.entries(PURPOSE_NAMES)} />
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
    {draft.sections.map((section, index) => (
      <SectionCard section={section} index={index} />
    ))}
    <Card>
      <div class="inline">
        <Select
          name="newKind"
          label="Another section"
          options={KINDS.map(({ id, title, topic }) => [id, `${TOPICS[topic]}: ${title}`])}
        />
        <button type="submit" class="button plain" name="add" value="yes">
          Add section
        </button>
      </div>
    </Card>
    <div class="row finish">
      <Button does="save">{editing ? 'Save as a new version' : 'Save template'}</Button>
      <Button look="plain">Update the preview</Button>
    </div>
  </form>
);
