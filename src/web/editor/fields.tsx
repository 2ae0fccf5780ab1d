// The controls of an editor, drawn from a schema. reading.ts reads back the names set here.

import { type Child, createContext, type FC, type PropsWithChildren, useContext } from 'hono/jsx';
import { capitalised } from '../../questions/drafting/fields.ts';
import { TOPICS } from '../../questions/question.ts';
import { KINDS, kindNamed } from '../../questions/registry.ts';
import {
  FileInput,
  Hidden,
  Input,
  type Options,
  Select,
  TextArea,
  Tick,
  Ticks,
} from '../components/forms.tsx';
import { Later } from '../components/later.tsx';
import {
  type Filled,
  fieldsIn,
  type ListName,
  parametersOf,
  pathTo,
  rowOf,
  type Spec,
} from './spec.ts';

export const Lists = createContext<Partial<Record<ListName, Options>>>({});

export const KIND_OPTIONS: Options = KINDS.map(({ id, title, topic }) => [
  id,
  `${TOPICS[topic]}: ${title}`,
]);

const optionName = (value: string): string =>
  /^(mm|in|[a-z])$/.test(value)
    ? value
    : capitalised(value.replaceAll('-', ' ')).replace(/^(Iso|Is|Ansi)\b/, (name) =>
        name.toUpperCase(),
      );
const optionsOf = (values: string[]): Options => values.map((value) => [value, optionName(value)]);

const anchorOf = (path: string): string => `at-${path.replaceAll('.', '-')}`;

/** The page comes back at `place`, so that a long form does not jump to its top. */
export const ChangeButton: FC<PropsWithChildren<{ change: string; place: string }>> = ({
  change,
  place,
  children,
}) => (
  <button
    type="submit"
    class="button plain"
    name="change"
    value={change}
    formaction={`#${anchorOf(place)}`}
    formnovalidate
  >
    {children}
  </button>
);

/** One row of the list at `path`, with the buttons that move and remove it. */
export const Row: FC<
  PropsWithChildren<{ path: string; index: number; noun: string; title?: string }>
> = ({ path, index, noun, title, children }) => {
  const own = pathTo(path, index);
  const before = pathTo(path, Math.max(0, index - 1));
  const name = `${noun.toLowerCase()} ${index + 1}`;
  return (
    <fieldset class="group" id={anchorOf(own)}>
      <legend>{[capitalised(name), title].filter(Boolean).join(': ')}</legend>
      <Later>
        <Lists value={useContext(Lists)}>{children}</Lists>
      </Later>
      <div class="row small">
        {index > 0 && (
          <ChangeButton change={`raise ${own}`} place={before}>
            Move up<span class="unseen"> {name}</span>
          </ChangeButton>
        )}
        <ChangeButton change={`remove ${own}`} place={before}>
          Remove<span class="unseen"> {name}</span>
        </ChangeButton>
      </div>
    </fieldset>
  );
};

interface ControlProps {
  spec: Spec;
  path: string;
  value: unknown;
  required?: boolean;
}

const Rows: FC<ControlProps & { row: Spec }> = ({
  spec: { title = '', items, minItems = 0 },
  row,
  path,
  value,
}) => {
  const given = items
    ? ((value ?? []) as Filled[])
    : Object.entries((value ?? {}) as Record<string, Filled>).map(([name, rest]) => ({
        name,
        ...rest,
      }));
  const rows: Filled[] = Array.from(
    { length: Math.max(given.length, minItems) },
    (_, index) => given[index] ?? {},
  );
  const isQuestion = row.widget === 'question';
  return (
    <div class="wide">
      <Hidden fields={[[`${path}.rows`, rows.length]]} />
      {rows.map((filled, index) => {
        const at = pathTo(path, index);
        const kind = String(filled.kind);
        return isQuestion ? (
          <Row path={path} index={index} noun={title} title={kindNamed(kind).title}>
            <Hidden fields={[[`${at}.kind`, kind]]} />
            <Fields spec={parametersOf(kind)} path={at} filled={filled.parameters as Filled} />
          </Row>
        ) : (
          <Row path={path} index={index} noun={title}>
            <Fields spec={row} path={at} filled={filled} />
          </Row>
        );
      })}
      <div class="inline small adding">
        {isQuestion && (
          <Select name={`${path}.newKind`} label="Kind of example" options={KIND_OPTIONS} />
        )}
        <ChangeButton change={`add ${path}`} place={pathTo(path, rows.length)}>
          Add {title.toLowerCase()}
        </ChangeButton>
      </div>
    </div>
  );
};

const Picture: FC<ControlProps> = ({ spec, path, value }) => {
  const { id } = (value ?? {}) as { id?: string };
  return (
    <>
      <Hidden fields={[[`${path}.id`, id]]} />
      {id && (
        <img
          class="chosen"
          src={`/pictures/${encodeURIComponent(id)}/picture.png`}
          alt="What is chosen now"
        />
      )}
      <FileInput
        name={`${path}.file`}
        label="Picture (PNG or JPEG)"
        accept="image/png,image/jpeg"
      />
      <Fields spec={spec} path={path} filled={value as Filled} />
      {id && <Tick name={`${path}.remove`} label="Take the picture away" />}
    </>
  );
};

const Control: FC<ControlProps> = (props) => {
  const { spec, path, value = spec.default, required } = props;
  const { title: label = '', description, example, type, widget, items } = spec;
  const named = { name: path, label, hint: description ?? (example && `Such as ${example}`) };
  const listed = useContext(Lists)[widget as ListName];
  const row = rowOf(spec);
  const wide = (control: Child): ReturnType<FC> => <div class="wide">{control}</div>;

  if (row) return <Rows {...props} row={row} />;
  if (type === 'object')
    return (
      <details class="folded wide" open={value !== undefined}>
        <summary>{label}</summary>
        {widget === 'picture' ? (
          <Picture {...props} />
        ) : (
          <Fields spec={spec} path={path} filled={value as Filled} />
        )}
      </details>
    );
  if (listed)
    return wide(
      <Select {...named} options={[['', 'Choose one'], ...listed]} value={value as string} />,
    );
  if (items?.enum)
    return <Ticks {...named} options={optionsOf(items.enum)} ticked={value as string[]} />;
  if (spec.enum) {
    const none: Options = required || spec.default ? [] : [['', 'None']];
    return (
      <Select {...named} options={[...none, ...optionsOf(spec.enum)]} value={value as string} />
    );
  }
  if (type === 'boolean') return <Tick {...named} ticked={value === true} />;
  if (type === 'integer') return <Input {...named} type="number" value={value as number} />;
  if (widget === 'prose' || widget === 'lines')
    return wide(<TextArea {...named} value={[value ?? []].flat().join('\n')} />);
  const input = (
    <Input {...named} value={[value ?? []].flat().join(' ')} verbatim={widget !== 'wide'} />
  );
  return widget || type === 'array' || label.length > 45 ? wide(input) : input;
};

export const Fields: FC<PropsWithChildren<{ spec: Spec; path?: string; filled?: Filled }>> = ({
  spec,
  path = '',
  filled = {},
  children,
}) => (
  <div class="settings">
    {children}
    {fieldsIn(spec).map(([name, field]) => (
      <Control
        spec={field}
        path={pathTo(path, name)}
        value={filled[name]}
        required={spec.required?.includes(name)}
      />
    ))}
  </div>
);
