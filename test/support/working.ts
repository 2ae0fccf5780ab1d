// A careful learner who makes one mistake and works on from it, written from the trade's rules and
// not from the carry rules.

function fitSizes({ holeMax, holeMin, shaftMax, shaftMin }) {
  const tightest = holeMin - shaftMax;
  const loosest = holeMax - shaftMin;
  if (tightest >= 0) return { least: tightest, greatest: loosest, type: 0 };
  return loosest > 0
    ? { least: -tightest, greatest: loosest, type: 1 }
    : { least: 0 - loosest, greatest: -tightest, type: 2 };
}

function boreFrom(reading, [table]) {
  const numbers = (text) =>
    text
      .replaceAll('−', '-')
      .match(/[+-]?[\d.]+/g)
      .map((each) => Math.round(each * 1e6));
  const nominal = Math.round(reading / 1e6) * 1e6;
  const row = table.rows.find(
    ([range]) => nominal >= numbers(range)[0] && nominal <= numbers(range)[1],
  );
  if (!row) return {};
  const [allowance] = numbers(row[1]);
  const [plus, minus = -plus] = numbers(row[2]);
  return { max: reading + allowance + plus, min: reading + allowance + minus };
}

/** Every answer by field name, when `slipped` has been given `value`. */
export function workedOn({ questions: [{ kind, given, fields }], tables }, slipped, value) {
  const key = Object.fromEntries(fields.map((field) => [field.name, field.key]));
  const own = { ...key, [slipped]: value };
  const error = (name) => (own[name] ?? 0) - (key[name] ?? 0);
  const work = (values) => {
    for (const [name, worked] of Object.entries(values))
      if (name in key && name !== slipped) own[name] = worked;
  };
  const move = (name, by) => work({ [name]: key[name] + by });

  if ('reading' in key) work(boreFrom(own.reading, tables));
  if (slipped === 'max' && !('plusMinus' in key)) move('min', error('max'));
  if ('plusMinus' in key)
    work({ max: key.max + error('plusMinus'), min: key.min - error('plusMinus') });
  move('size', error('shown') + error('leastCount') * Number(given.line ?? 0));
  move('hot', error('growth'));
  if ('fundamental' in key)
    move(
      'fundamental',
      error(
        fields.find(
          ({ name, key: value }) =>
            name.startsWith(/\w+$/.exec(fields.at(-1).label)[0]) && value === key.fundamental,
        ).name,
      ),
    );
  if ('total' in key) work({ longest: own.nominal + own.total, shortest: own.nominal - own.total });
  if ('wear' in key) {
    const [inwards, outer, inner] = given.part === 'hole' ? [1, 'Min', 'Max'] : [-1, 'Max', 'Min'];
    work({ wear: Math.round(own.gaugeTolerance / 1000) * 100 });
    move(`go${outer}`, inwards * error('wear'));
    work({
      [`go${inner}`]: own[`go${outer}`] + inwards * own.gaugeTolerance,
      [`noGo${outer}`]: own[`noGo${inner}`] - inwards * own.gaugeTolerance,
    });
  }
  if (kind === 'design-from-loosest') {
    const walk =
      given.basis === 'hole'
        ? ['holeMin', 'holeMax', 'shaftMin', 'shaftMax']
        : ['shaftMax', 'shaftMin', 'holeMax', 'holeMin'];
    for (const [index, name] of walk.entries()) move(name, error(walk[index - 1]));
  } else if (kind.startsWith('design')) {
    move('holeTolerance', -error('shaftTolerance'));
    if (given.basis === 'hole') move('shaftMax', error('holeMin'));
    else move('holeMin', error('shaftMax'));
    move('holeMax', error('holeMin') + error('holeTolerance'));
    move('shaftMin', error('shaftMax') - error('shaftTolerance'));
  } else {
    move('upper', -error('basic'));
    move('lower', error('upper') * Number(slipped === 'upper' || slipped === 'basic'));
    for (const part of ['hole', 'shaft']) {
      move(`${part}Max`, error('upper'));
      move(
        `${part}Min`,
        'lower' in key && !slipped.endsWith('Max') ? error('lower') : error(`${part}Max`),
      );
    }
  }
  if ('least' in key) work(fitSizes(own));
  if ('maximumMaterial' in key) {
    const max = own[`${given.part}Max`];
    const min = own[`${given.part}Min`];
    const [most, least] = given.part === 'shaft' ? [max, min] : [min, max];
    work({ tolerance: max - min, maximumMaterial: most, leastMaterial: least });
  }
  if ('verdict' in key) work({ verdict: Number(own.error > Math.round(given.tolerance * 1e6)) });
  move('noGo', error('go'));
  for (const piston of ['pistonB', 'pistonC']) move(piston, error('pistonA'));
  return own;
}
