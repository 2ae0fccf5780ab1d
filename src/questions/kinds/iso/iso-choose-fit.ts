import { z } from 'zod';
import { isoFit } from '../../../engine/iso286.ts';
import { mm } from '../../../engine/length.ts';
import { THOUSANDTHS } from '../../../engine/notation.ts';
import { zonesOf } from '../../../figures/zones.ts';
import { choiceField } from '../../drafting/fields.ts';
import { defineKind } from '../../kind.ts';

/**
 * From loosest to tightest. A question never offers a fit's neighbour, which could be argued for.
 */
const LADDER = [
  {
    shaft: 'c11',
    hole: 'H11',
    gives: 'a large gap, for dirt, heat or poor alignment',
    jobs: [
      'A pivot pin on a farm trailer works in mud and is never greased.',
      'A hinge pin on a furnace door must stay free when it is very hot.',
      'A rough pin holds a gate latch. It stands in the rain, and must never stick.',
      'A lever on a dusty stone crusher swings on its pin. The two holes do not line up well.',
    ],
  },
  {
    shaft: 'd9',
    hole: 'H9',
    gives: 'a generous gap at low cost',
    jobs: [
      'A loose idler pulley spins freely. Accuracy does not matter, and the parts must be cheap.',
      'A large rope pulley runs free on a greased pin. Some play does no harm.',
      'A long shaft turns in greased plummer blocks. It needs plenty of room, but is kept clean.',
      'A spacer ring spins loose on a conveyor shaft. It need not run true.',
    ],
  },
  {
    shaft: 'f7',
    hole: 'H8',
    gives: 'room for an oil film',
    jobs: [
      'A gearbox shaft turns all day in an oiled plain bush and must run true.',
      'An oil pump spindle turns at medium speed in its bush, with little play.',
      'A camshaft turns in plain bearings that are fed with oil.',
      'The shaft of a small motor runs for hours in an oiled bronze bush.',
    ],
  },
  {
    shaft: 'g6',
    hole: 'H7',
    gives: 'free movement with almost no gap',
    jobs: [
      'A control valve rod must slide freely with almost no play.',
      'A guide pin in a jig must slide by hand and locate very exactly.',
      'The barrel of a lathe tailstock moves slowly in and out, and must not shake.',
      'An indexing plunger is pulled out by hand. It must go back to exactly the same place.',
    ],
  },
  {
    shaft: 'k6',
    hole: 'H7',
    gives: 'exact location that can still be taken apart',
    jobs: [
      'A keyed gear must sit exactly central with no play. It is tapped off at each service.',
      'A keyed coupling flange must have no play, but must come off with a soft hammer.',
      'A keyed belt pulley must run exactly true. It is changed now and then with a light puller.',
      'A keyed handwheel must not rock on its spindle. Light taps put it on and take it off.',
    ],
  },
  {
    shaft: 'p6',
    hole: 'H7',
    gives: 'a light grip',
    jobs: [
      'A dowel is pressed in and must stay in place. It carries no turning load, and may be pressed out again.',
      'A thin bronze bush is pressed into a housing. It must not turn, and is replaced when it wears.',
      'A drill bush is pressed into a jig plate. It must stay there, but takes almost no load.',
      'A locating pin is held in a fixture by a light press. It is pressed out when it is worn.',
    ],
  },
  {
    shaft: 's6',
    hole: 'H7',
    gives: 'a strong grip',
    jobs: [
      'A gear is pressed onto its shaft for good. It drives a medium load with no key.',
      'A valve seat is fitted in a cylinder head for good, and must not come loose as it warms.',
      'A steel collar is pressed on for good. Its grip alone must take a steady end load.',
      'A pump impeller is pressed on for the life of the pump. Its grip alone drives it.',
    ],
  },
  {
    shaft: 'u6',
    hole: 'H7',
    gives: 'a very strong grip',
    jobs: [
      'A steel ring gear is heated and shrunk onto a flywheel. It takes heavy shocks with no key.',
      'A railway wheel is forced onto its axle. It must never move, under the heaviest loads.',
      'A crank web is shrunk onto the pin of a ship’s crankshaft. Its grip alone takes the full power.',
      'A steel tyre is heated and shrunk onto the wheel of a crane that carries very heavy loads.',
    ],
  },
].map((rung, rank) => ({ ...rung, rank, name: `${rung.hole}/${rung.shaft}` }));

type Rung = (typeof LADDER)[number];

/** Every way to take so many rungs with no two of them neighbours. */
const spacedOut = (rungs: Rung[], count: number): Rung[][] =>
  count === 0
    ? [[]]
    : rungs.flatMap((rung, index) =>
        spacedOut(rungs.slice(index + 2), count - 1).map((rest) => [rung, ...rest]),
      );

const OPTION_SETS = spacedOut(LADDER, 4);
const SAMPLE_SIZE = mm(40);

export const isoChooseFitKind = defineKind({
  id: 'iso-choose-fit',
  title: 'Choose an ISO fit for a job',
  topic: 'iso',
  parameters: z.strictObject({}),

  generate(draw) {
    // The options come first and the key is any one of them, so they say nothing about which it is.
    return draw.fresh(
      () => {
        const options = draw.shuffle(draw.pick(OPTION_SETS));
        const rung = draw.pick(options);
        return { job: draw.pick(rung.jobs), rung, options };
      },
      ({ job }) => job,
    );
  },

  describe({ job, rung, options }) {
    const names = (side: number): string[] =>
      options.filter(({ rank }) => Math.sign(rank - rung.rank) === side).map(({ name }) => name);
    return {
      given: { job },
      prompt: `${job} Which fit suits this job best?`,
      fields: [
        choiceField(
          'fit',
          'Fit',
          options.map(({ name }) => name),
          rung.name,
          { 'too-loose': names(-1), 'too-tight': names(1) },
        ),
      ],
      steps: [
        'With an H hole, shafts a to h have clearance. Later letters grip more and more.',
        `${rung.name} gives ${rung.gives}. The drawing shows it at 40 mm.`,
      ],
      workedFigure: {
        type: 'zones',
        ...zonesOf(SAMPLE_SIZE, isoFit(SAMPLE_SIZE, rung.hole, rung.shaft), THOUSANDTHS),
      },
    };
  },
});
