import type { Child, FC } from 'hono/jsx';
import { type Actor, holds, ORGANISERS } from '../../training/access/actor.ts';
import { Card, LinkButton } from './display.tsx';
import { Button, FileInput, Form } from './forms.tsx';

interface CatalogueProps {
  actor: Actor;
  of: 'Course' | 'Template';
  editor: string;
  importOptions?: Child;
  /** The list. */
  children?: Child;
}

/** What a centre has of one sort, with the two ways for an organiser to add another. */
export const Catalogue: FC<CatalogueProps> = ({ actor, of, editor, importOptions, children }) =>
  holds(actor, ...ORGANISERS) ? (
    <>
      <Card>
        <p>
          <LinkButton href={editor} primary>
            Build a {of.toLowerCase()}
          </LinkButton>
        </p>
        {children}
      </Card>
      <Card title={`Import a ${of.toLowerCase()}`}>
        <Form does="import" upload>
          <FileInput name="file" label={`${of} file (.json)`} accept=".json" required />
          {importOptions}
          <Button look="plain">Import</Button>
        </Form>
      </Card>
    </>
  ) : (
    <Card>{children}</Card>
  );
