import type { Child } from 'hono/jsx';
import { previewTemplate } from '../../../training/templates/samples.ts';
import { Warnings } from '../../components/display.tsx';
import { WorkedPaper } from '../../components/question.tsx';
import { orWhyNot } from '../../editor/editor.tsx';
import type { Visit } from '../../page.ts';

/** A sample paper with its answers, or the reason why the template gives none. */
export const samplePaper = (
  visit: Visit,
  template: () => unknown,
  { stepsOpen = false, isSaved = false } = {},
): Promise<Child> =>
  orWhyNot(visit, async () => {
    const paper = await previewTemplate(visit.db, visit.actor, template(), { isSaved });
    return [
      <Warnings warnings={paper.warnings} />,
      <WorkedPaper paper={paper} stepsOpen={stepsOpen} />,
    ];
  });
