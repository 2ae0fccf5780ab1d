import type { Child } from 'hono/jsx';
import { Refusal } from '../../../engine/refusal.ts';
import { previewTemplate } from '../../../training/library/template-files.ts';
import { Problem } from '../../../training/problem.ts';
import { Warnings } from '../../components/display.tsx';
import { WorkedPaper } from '../../components/question.tsx';
import type { Visit } from '../../page.ts';

/** A sample paper with its answers, or the reason why the template gives none. */
export async function samplePaper({ db, actor }: Visit, template: unknown): Promise<Child> {
  try {
    const paper = await previewTemplate(db, actor, template);
    return [<Warnings warnings={paper.warnings} />, <WorkedPaper paper={paper} stepsOpen={false} />];
  } catch (error) {
    if (!(error instanceof Refusal || (error instanceof Problem && actor.writing.length > 0))) throw error;
    return <Warnings warnings={error.message.split('\n')} />;
  }
}
