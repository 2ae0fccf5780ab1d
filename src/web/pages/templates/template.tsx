// This folder is for the pages that show, build and preview templates.

import { versionQuery } from '../../../http/downloads.ts';
import { LIMITS } from '../../../limits.ts';
import { hasRole, ORGANISERS } from '../../../training/access/actor.ts';
import { listClasses } from '../../../training/classes/classes.ts';
import { roundsWithOldKeysIn } from '../../../training/corrections/old-keys.ts';
import { keysInput, regradeOwnTries } from '../../../training/corrections/regrading.ts';
import { leftOutOfMoodle, variantsThatFit } from '../../../training/templates/samples.ts';
import { viewTemplate } from '../../../training/templates/templates.ts';
import { parseInput } from '../../../training/use-case/inputs.ts';
import { Card, LinkButton } from '../../components/display.tsx';
import { Button, Input } from '../../components/forms.tsx';
import type { Page } from '../../page.ts';
import { OldKeys } from '../corrections/old-keys.tsx';
import { regradeAction } from '../corrections/regrading.tsx';
import { PURPOSE_NAMES } from './builder-form.tsx';
import { samplePaper } from './preview.tsx';

export const templatePage: Page = {
  path: '/templates/:key',
  async show(visit) {
    const { db, actor, key, query } = visit;
    const { definition, version } = await viewTemplate(
      db,
      actor,
      key,
      parseInput(versionQuery, query).version,
    );
    const { title, purpose, passMark, feedback } = definition;
    const fit = (await variantsThatFit(db, actor, key)) ?? LIMITS.moodleVariants;
    const latest = { most: LIMITS.classesPerPage };
    const classes = hasRole(actor, ...ORGANISERS) ? await listClasses(db, actor, latest) : [];
    const body = (
      <>
        <div class="row toolbar">
          {hasRole(actor, ...ORGANISERS) && (
            <LinkButton href={`/builder?edit=${key}`} primary>
              Edit
            </LinkButton>
          )}
          {hasRole(actor, ...ORGANISERS) && (
            <LinkButton href={`/builder?copy=${key}`}>Make a copy</LinkButton>
          )}
          <LinkButton href={`/templates/${key}/template.json?version=${version}`}>
            Export as a file
          </LinkButton>
          {version > 1 && (
            <LinkButton href={`/templates/${key}?version=${version - 1}`}>
              See version {version - 1}
            </LinkButton>
          )}
        </div>
        <OldKeys
          rounds={await roundsWithOldKeysIn(db, actor, key)}
          mayRegrade={hasRole(actor, 'assessor')}
        />
        {classes.length > 0 && (
          <Card title="Issue it to a class">
            <div class="row">
              {classes.map(({ id, name }) => (
                <LinkButton href={`/cohorts/${id}/issue?template=${key}`}>{name}</LinkButton>
              ))}
            </div>
          </Card>
        )}
        <Card title="Export to Moodle">
          <form class="inline" action={`/templates/${key}/moodle.xml`}>
            <Input
              name="variants"
              type="number"
              label="Variants of each question"
              hint={`Up to ${LIMITS.moodleVariants}.`}
              value={Math.min(20, fit)}
              required
            />
            <Button look="plain">Download Moodle XML</Button>
          </form>
          {fit < LIMITS.moodleVariants && (
            <p>
              More than about {fit} variants make a file over 2 MB, which many Moodle sites refuse.
            </p>
          )}
          <p>
            In the quiz, add one random question from each category. Give it the marks that the
            category’s name says.
          </p>
          {leftOutOfMoodle(definition).map((reason) => (
            <p>Left out. {reason}</p>
          ))}
        </Card>
        <h2>A sample paper</h2>
        {await samplePaper(visit, () => definition, { isSaved: true })}
      </>
    );
    const held =
      purpose === 'assessment'
        ? 'results show on release'
        : 'results show on release, if staff issue it';
    const shows = feedback === 'immediate' ? 'results show at once' : held;
    return {
      title,
      subtitle: `${PURPOSE_NAMES[purpose]} · version ${version} · pass mark ${passMark}% · ${shows}`,
      back: { href: '/courses', label: 'Library' },
      body,
    };
  },
  actions: {
    'use-corrected-keys': regradeAction(({ db, actor, key }, form, dryRun) =>
      regradeOwnTries(db, actor, key, form.as(keysInput, { useCorrectedKeys: true }), dryRun),
    ),
  },
};
