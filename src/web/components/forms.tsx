// Form controls that fill themselves in again when their form is refused.
import { type Child, createContext, type FC, type PropsWithChildren, useContext } from 'hono/jsx';
import type { FormValues } from '../form-values.ts';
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
  upload?: boolean;
  class?: string;
}

function useSent({ does, about = '' }: FormProps): FormValues | undefined {
  const form = useFrame().refused?.form;
  return form?.list('do').includes(does) && form.text('about') === about ? form : undefined;
}

export const Hidden: FC<{ fields: Iterable<[string, string | number | undefined]> }> = ({ fields }) => (
  <>
    {[...fields].map(([name, value]) => value !== undefined && <input type="hidden" name={name} value={value} />)}
  </>
);

export const Form: FC<PropsWithChildren<FormProps>> = (props) => (
  <form
    method="post"
    action={props.action}
    class={props.class}
    enctype={props.upload ? 'multipart/form-data' : undefined}
  >
    <Hidden fields={Object.entries({ do: props.does, about: props.about, ...props.hidden })} />
    <Sent value={useSent(props)}>{props.children}</Sent>
  </form>
);

/** A form that stays folded away until it is wanted, or refused. */
export const FoldedForm: FC<PropsWithChildren<FormProps & { summary: string }>> = (props) => (
  <details class="folded" open={useSent(props) !== undefined}>
    <summary>{props.summary}</summary>
    <Form {...props} />
  </details>
);

type Look = 'primary' | 'plain' | 'danger';

export const Button: FC<PropsWithChildren<{ look?: Look; does?: string }>> = ({
  look = 'primary',
  does,
  children,
}) => (
  <button type="submit" class={`button ${look}`} name={does && 'do'} value={does}>
    {children}
  </button>
);

/** A form that is only a button. */
export const ActionButton: FC<PropsWithChildren<FormProps & { look?: Look }>> = ({ look, children, ...form }) => (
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
}

const Labelled: FC<PropsWithChildren<ControlProps>> = ({ label, hint, children }) => (
  // biome-ignore lint/a11y/noLabelWithoutControl: the control is among the children
  <label class="control">
    <span>{label}</span>
    {hint && <small>{hint}</small>}
    {children}
  </label>
);

const useValue = ({ name, value }: ControlProps): string => useContext(Sent)?.text(name) ?? String(value ?? '');

interface InputProps extends ControlProps {
  type?: 'text' | 'password' | 'number' | 'date' | 'datetime-local' | 'search';
  autocomplete?: 'username' | 'current-password' | 'new-password';
  /** A code or number, which a phone must not capitalise or correct. */
  verbatim?: boolean;
  autofocus?: boolean;
}

export const Input: FC<InputProps> = (props) => {
  const { name, type = 'text', required, autocomplete = 'off', verbatim, autofocus } = props;
  const value = useValue(props);
  const plain = verbatim ? ({ autocapitalize: 'none', autocorrect: 'off', spellcheck: false } as const) : {};
  return (
    <Labelled {...props}>
      <input
        {...{ name, type, required, autocomplete, autofocus, ...plain }}
        value={type === 'password' ? undefined : value}
      />
    </Labelled>
  );
};

export const TextArea: FC<ControlProps> = (props) => (
  <Labelled {...props}>
    <textarea name={props.name} rows={3} required={props.required}>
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

export const Tick: FC<{ name: string; label: string; ticked?: boolean; required?: boolean }> = ({
  name,
  label,
  ticked,
  required,
}) => (
  <label class="tick">
    <input
      type="checkbox"
      name={name}
      value="yes"
      checked={useContext(Sent)?.has(name) ?? ticked}
      required={required}
    />
    <span>{label}</span>
  </label>
);
