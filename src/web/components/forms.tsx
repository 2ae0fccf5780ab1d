// Form controls that fill themselves in again when their form is refused.

import { type Child, createContext, type FC, type PropsWithChildren, useContext } from 'hono/jsx';
import { randomToken } from '../../training/records/digest.ts';
import type { FormValues } from '../form-values.ts';
import { basisToSend } from '../stale-forms.ts';
import { useFrame } from './frame.ts';

const Sent = createContext<FormValues | undefined>(undefined);

interface FormProps {
  /** The page's action. */
  does: string;
  /** Tells apart several forms with one action, and goes to the action as `about`. */
  about?: string;
  /** Another page to post to. */
  action?: string;
  hidden?: Record<string, string | number | undefined>;
  /** What it edits, as it is stored now. Its action must call `refuseStaleForm`. */
  edits?: unknown;
  upload?: boolean;
  /** What to fill it in with, when it is shown again without having been refused. */
  sent?: FormValues;
  id?: string;
  class?: string;
  /** Sending it twice does no harm, and it must not hold a database connection while it waits. */
  repeatable?: boolean;
}

function useSent({ does, about = '', sent }: FormProps): FormValues | undefined {
  const form = useFrame().refused?.form;
  return form?.list('do').includes(does) && form.text('about') === about ? form : sent;
}

export const Hidden: FC<{ fields: Iterable<[string, string | number | undefined]> }> = ({
  fields,
}) => (
  <>
    {[...fields].map(
      ([name, value]) => value !== undefined && <input type="hidden" name={name} value={value} />,
    )}
  </>
);

/** Makes its form act once, however many times it is sent. */
export const Once: FC = () => <input type="hidden" name="once" value={randomToken()} />;

export const Form: FC<PropsWithChildren<FormProps>> = (props) => (
  <form
    method="post"
    action={props.action}
    id={props.id}
    class={props.class}
    enctype={props.upload ? 'multipart/form-data' : undefined}
  >
    <Hidden fields={Object.entries({ do: props.does, about: props.about, ...props.hidden })} />
    {!props.repeatable && <Once />}
    {props.edits !== undefined && (
      <Hidden fields={[['basis', basisToSend(props.edits, useSent(props), useFrame().refused)]]} />
    )}
    <Sent value={useSent(props)}>{props.children}</Sent>
  </form>
);

/** It stays folded away until it is wanted, or until its form is refused. */
export const Folded: FC<
  PropsWithChildren<
    Pick<FormProps, 'does' | 'about' | 'sent'> & { summary: string; open?: boolean }
  >
> = (props) => (
  <details class="folded" open={useSent(props) !== undefined || props.open}>
    <summary>{props.summary}</summary>
    {props.children}
  </details>
);

export const FoldedForm: FC<PropsWithChildren<FormProps & { summary: string }>> = (props) => (
  <Folded {...props}>
    <Form {...props} />
  </Folded>
);

type Look = 'primary' | 'plain' | 'danger';

export const Button: FC<
  PropsWithChildren<{
    look?: Look;
    does?: string;
    sends?: [name: string, value: string];
    autofocus?: boolean;
  }>
> = ({
  look = 'primary',
  does,
  sends: [name, value] = [does && 'do', does],
  autofocus,
  children,
}) => (
  <button type="submit" class={`button ${look}`} name={name} value={value} autofocus={autofocus}>
    {children}
  </button>
);

/** For a mistake, or for undoing one: folded away, and needing a reason. */
export const ReasonForm: FC<
  PropsWithChildren<FormProps & { summary: string; button: string; look?: Look }>
> = ({ children, button, look, ...form }) => (
  <FoldedForm {...form}>
    {children}
    <Input name="reason" label="Reason" required />
    <Button look={look}>{button}</Button>
  </FoldedForm>
);

/** A form that is only a button. */
export const ActionButton: FC<PropsWithChildren<FormProps & { look?: Look }>> = ({
  look,
  children,
  ...form
}) => (
  <Form {...form}>
    <Button look={look}>{children}</Button>
  </Form>
);

interface ControlProps {
  name: string;
  label: string;
  hint?: string;
  value?: string | number | null;
  required?: boolean;
  /** In a table, whose headings say what it is. A screen reader still hears the label. */
  unlabelled?: boolean;
}

const Labelled: FC<PropsWithChildren<ControlProps>> = ({ label, hint, unlabelled, children }) => (
  // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
  <label class="control">
    <span class={unlabelled ? 'unseen' : undefined}>{label}</span>
    {hint && <small>{hint}</small>}
    {children}
  </label>
);

const useValue = ({ name, value }: ControlProps): string =>
  useContext(Sent)?.text(name) ?? String(value ?? '');

interface InputProps extends ControlProps {
  type?: 'text' | 'password' | 'number' | 'date' | 'datetime-local' | 'search';
  autocomplete?: 'username' | 'current-password' | 'new-password';
  /** A code or number, which a phone must not capitalise or correct. */
  verbatim?: boolean;
  autofocus?: boolean;
  min?: string;
  max?: string;
}

export const Input: FC<InputProps> = (props) => {
  const {
    name,
    type = 'text',
    required,
    autocomplete = 'off',
    verbatim,
    autofocus,
    min,
    max,
  } = props;
  const value = useValue(props);
  const plain = verbatim
    ? ({ autocapitalize: 'none', autocorrect: 'off', spellcheck: false } as const)
    : {};
  return (
    <Labelled {...props}>
      <input
        name={name}
        type={type}
        required={required}
        autocomplete={autocomplete}
        autofocus={autofocus}
        min={min}
        max={max}
        {...plain}
        value={type === 'password' ? undefined : value}
      />
    </Labelled>
  );
};

export const FileInput: FC<ControlProps & { accept: string; multiple?: boolean }> = (props) => (
  <Labelled {...props}>
    <input
      type="file"
      name={props.name}
      accept={props.accept}
      required={props.required}
      multiple={props.multiple}
    />
  </Labelled>
);

export const TextArea: FC<ControlProps> = (props) => (
  <Labelled {...props}>
    <textarea
      name={props.name}
      rows={Math.min(12, 3 + Math.floor(String(props.value ?? '').length / 70))}
      dir="auto"
      required={props.required}
    >
      {useValue(props)}
    </textarea>
  </Labelled>
);

export type Options = (readonly [value: string, label: Child])[];

export const Select: FC<ControlProps & { options: Options }> = (props) => {
  const chosen = useValue(props);
  return (
    <Labelled {...props}>
      <select name={props.name}>
        {props.options.map(([value, label]) => (
          <option value={value} selected={value === chosen}>
            {label}
          </option>
        ))}
      </select>
    </Labelled>
  );
};

export const Ticks: FC<{
  name: string;
  label: string;
  options: Options;
  ticked?: readonly string[];
  one?: boolean;
}> = ({ name, label, options, ticked = [], one }) => {
  const chosen = new Set(useContext(Sent)?.list(name) ?? ticked);
  return (
    <fieldset class="ticks">
      <legend>{label}</legend>
      {options.map(([value, text]) => (
        <label>
          <input
            type={one ? 'radio' : 'checkbox'}
            name={name}
            value={value}
            checked={chosen.has(value)}
            required={one}
          />
          <span>{text}</span>
        </label>
      ))}
    </fieldset>
  );
};

export const Tick: FC<{
  name: string;
  label: string;
  value?: string;
  ticked?: boolean;
  required?: boolean;
  unlabelled?: boolean;
}> = ({ name, label, value = 'yes', ticked, required, unlabelled }) => (
  <label class="tick">
    <input
      type="checkbox"
      name={name}
      value={value}
      checked={useContext(Sent)?.list(name).includes(value) ?? ticked}
      required={required}
    />
    <span class={unlabelled ? 'unseen' : undefined}>{label}</span>{' '}
  </label>
);
