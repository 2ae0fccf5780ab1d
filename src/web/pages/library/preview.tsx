import type { Child } from 'hono/jsx';
import { Refusal } from '../../../engine/refusal.ts';
import { previewTemplate } from '../../../training/library/template-files.ts';
import { WorkedPaper } from '../../components/question.tsx';
import type { Visit } from '../../page.ts';

/** A sample paper with its answers, or the reason why the template gives none. */
export async function samplePaper({ db, actor }: Visit, template: unknown): Promise<Child> {
  try {
    return <WorkedPaper paper={await previewTemplate(db, actor, template)} stepsOpen={false} />;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return (
      <div class="message waiting">
        {error.message.split('\n').map((line) => (
          <p>{line}</p>
        ))}
      </div>
    );
  }
}
