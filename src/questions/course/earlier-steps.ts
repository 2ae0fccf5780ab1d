// What a course's earlier versions asked for. Editing a course never takes away a step that someone
// has finished.

import type { CourseDefinition } from './definition.ts';

export interface EarlierSteps {
  /**
   * `replacedBy` is the template of the step that took its place. Without one, the step was
   * dropped.
   */
  steps: { template: string; name: string; replacedBy?: string }[];
  assessments: string[];
}

export const NO_EARLIER_STEPS: EarlierSteps = { steps: [], assessments: [] };

/** A step is the same step while it keeps its self-test or its name. */
export function earlierSteps(
  before: CourseDefinition,
  earlier: EarlierSteps,
  after: CourseDefinition,
): EarlierSteps {
  const isIn = (course: CourseDefinition, key: string): boolean =>
    course.steps.some(({ template }) => template === key);
  const heirOf = (key?: string): string | undefined => {
    if (key && isIn(after, key)) return key;
    const name = before.steps.find(({ template }) => template === key)?.name;
    return after.steps.find((step) => step.name === name && !isIn(before, step.template))?.template;
  };
  return {
    steps: [
      ...earlier.steps,
      ...before.steps.map(({ template, name }) => ({ template, name, replacedBy: template })),
    ]
      .filter(({ template }) => !isIn(after, template))
      .map((step) => ({ ...step, replacedBy: heirOf(step.replacedBy) })),
    assessments: [...new Set([...earlier.assessments, before.assessment])].filter(
      (key) => key !== after.assessment,
    ),
  };
}
