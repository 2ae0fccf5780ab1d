// Judges the boxes of one question together: the true key is always right, one mistake costs one
// mark, nonsense earns nothing.

import type { Angle } from '../../engine/angle.ts';
import { DEGREE, roundAngle } from '../../engine/angle.ts';
import { type Length, roundTo } from '../../engine/length.ts';
import type { AngleField } from '../question.ts';
import {
  type Field,
  knownMistakes,
  type LengthField,
  type Mistake,
  type Mistakes,
  type WrittenField,
} from '../question.ts';
import { isBelievable, namedMistakes, reachOf, type WrongValue } from './believable.ts';
import {
  bandsOf,
  followedAngles,
  followedChoice,
  followedLengths,
  followedMistakes,
  fromBands,
  type Working,
} from './carry.ts';
import { isAngleNearEnough, isNearEnough } from './tolerance.ts';

/** A box that the engine marks, and the value that was read from it. */
export interface Entry {
  field: Exclude<Field, WrittenField>;
  value?: number;
}

export interface Judgement {
  correct: boolean;
  expected: number;
  /** It earns its mark from the learner's own working, and is not the true key. */
  carried: boolean;
  /** The named mistakes that give this value. */
  suspects: Mistake[];
  /** Later boxes may be marked from it. */
  usable: boolean;
}

/** What staff have changed about how lengths are judged. */
export interface LengthRules {
  tolerance?: Length;
  /** Corrected reference sizes, by shaft id. */
  references?: Record<string, Length>;
}

const suspectsFor = (mistakes: Mistakes, value: number | undefined): Mistake[] =>
  knownMistakes({ mistakes }).filter((mistake) => mistake.value === value);

const rounded = ({ field, value }: Entry): number | undefined =>
  value !== undefined && field.type === 'length'
    ? roundTo(value as Length, field.resolution)
    : value;

export const isSameMistake = (one: Mistake, other: Mistake): boolean =>
  one.id === other.id && one.way === other.way;

/**
 * Verdicts are worked out on demand, because a box may follow from one that is printed after it.
 */
class Judge {
  private readonly verdicts = new Map<Entry, Judgement>();
  private readonly entries: Entry[];
  private readonly rules: LengthRules;

  constructor(entries: Entry[], rules: LengthRules) {
    this.entries = entries;
    this.rules = rules;
  }

  verdictOn(entry: Entry): Judgement {
    const verdict = this.verdicts.get(entry) ?? this.judgeAfresh(entry);
    this.verdicts.set(entry, verdict);
    return verdict;
  }

  private judgeAfresh(entry: Entry): Judgement {
    const { field } = entry;
    switch (field.type) {
      case 'length':
        return this.onLength(entry, field);
      case 'angle':
        return this.onAngle(entry, field);
      case 'choice':
      case 'choices':
        return this.onOther(entry);
    }
  }

  wrongValue(entry: Entry, suspects: Mistake[]): WrongValue {
    const keysOf = (entries: Entry[]): number =>
      new Set(entries.map(({ field }) => field.key)).size;
    const alike = this.entries.filter(({ field }) => field.type === entry.field.type);
    return {
      value: entry.value ?? 0,
      suspects,
      asked: keysOf(alike),
      copies: 1 + keysOf(this.sharing(entry)),
    };
  }

  /** The boxes that hold the same value as this one, though they ask for something else. */
  private sharing(entry: Entry): Entry[] {
    const { type, key } = entry.field;
    return this.entries.filter(
      (other) =>
        other.field.type === type && other.field.key !== key && rounded(other) === rounded(entry),
    );
  }

  private named(name: string): Entry & { field: LengthField } {
    return this.entries.find(({ field }) => field.name === name) as Entry & { field: LengthField };
  }

  private keyOf(field: LengthField): Length {
    const bands = bandsOf(field);
    const corrected = bands
      ? fromBands(this.keyOf(this.named(bands.reading).field), bands)
      : this.rules.references?.[field.shaftId ?? ''];
    return corrected ?? field.key;
  }

  private readonly working: Working = (name) => {
    const entry = this.named(name);
    const own = this.verdictOn(entry).usable ? (entry.value as Length) : undefined;
    return { issued: entry.field.key, key: this.keyOf(entry.field), own };
  };

  private onLength(entry: Entry, field: LengthField): Judgement {
    const { value } = entry;
    const key = this.keyOf(field);
    const wrong = { correct: false, expected: key, carried: false, suspects: [], usable: false };
    if (value === undefined) return wrong;
    const matches = (exact: Length): boolean =>
      isNearEnough(field, value as Length, exact, this.rules.tolerance);
    const right = (expected: Length, carried: boolean): Judgement => ({
      correct: true,
      expected,
      carried,
      suspects: [],
      usable: true,
    });
    const asWritten = (exact: Length): Length => roundTo(exact, field.resolution);

    if (matches(field.exact ?? key)) return right(key, false);
    // One number cannot earn two marks by standing for two different things.
    const alreadyEarns = this.sharing(entry).some(
      (other) =>
        rounded(other) === other.field.key ||
        this.entries.indexOf(other) < this.entries.indexOf(entry),
    );
    const otherForm = alreadyEarns ? undefined : field.alsoRight?.find(matches);
    if (otherForm !== undefined) return right(asWritten(otherForm), false);
    const suspects = suspectsFor(followedMistakes(field, this.working), rounded(entry));
    const followed = followedLengths(field, key, this.working);
    const ownRoute = followed.find(matches);
    const isOtherForm = (route: Length): boolean =>
      field.alsoRight?.map(asWritten).includes(asWritten(route)) ?? false;
    if (ownRoute !== undefined && !(alreadyEarns && isOtherForm(ownRoute)))
      return { ...right(asWritten(ownRoute), true), suspects };

    const fields = this.entries.map((each) => each.field);
    const isNear = [key, ...followed.map(asWritten)].some(
      (each) => Math.abs(value - each) <= reachOf(field, fields),
    );
    return { ...wrong, suspects, usable: isBelievable(this.wrongValue(entry, suspects), isNear) };
  }

  private onAngle({ value }: Entry, field: AngleField): Judgement {
    const { key, resolution = 1, alsoRight = [] } = field;
    const wrong = { correct: false, expected: key, carried: false, suspects: [], usable: false };
    if (value === undefined) return wrong;
    const matches = (angle: Angle): boolean => isAngleNearEnough(field, value, angle);
    const right = [key, ...alsoRight].find(matches);
    const expected = right ?? followedAngles(field, this.working).find(matches);
    if (expected !== undefined)
      return { correct: true, expected, carried: right === undefined, suspects: [], usable: true };
    const suspects = suspectsFor(field.mistakes, roundAngle(value, resolution));
    const isNear = value > 0 && Math.abs(value - key) <= Math.max(DEGREE, key / 10);
    return { ...wrong, suspects, usable: isNear || suspects.length > 0 };
  }

  private onOther({ field, value }: Entry): Judgement {
    const isKey = value === field.key;
    const carried =
      !isKey &&
      value !== undefined &&
      field.type === 'choice' &&
      value === followedChoice(field, this.working);
    return {
      correct: isKey || carried,
      expected: carried ? value : field.key,
      carried,
      suspects: carried ? [] : suspectsFor(field.mistakes, value),
      usable: false,
    };
  }
}

/**
 * The verdicts, in order. With `chargeOnce`, a named mistake that spoils several boxes costs only
 * the first of them.
 */
export function judge(entries: Entry[], rules: LengthRules, chargeOnce: boolean): Judgement[] {
  const judged = new Judge(entries, rules);
  const paidFor: Mistake[] = [];
  const isPaidFor = (mistake: Mistake): boolean =>
    paidFor.some((paid) => isSameMistake(paid, mistake));
  const verdicts = entries.map((entry) => {
    const verdict = judged.verdictOn(entry);
    if (verdict.correct || entry.value === undefined) return verdict;
    const mistaken = namedMistakes(judged.wrongValue(entry, verdict.suspects));
    if (chargeOnce && mistaken.some(isPaidFor))
      return {
        ...verdict,
        correct: true,
        carried: true,
        expected: rounded(entry) ?? verdict.expected,
      };
    paidFor.push(...mistaken);
    return verdict;
  });
  // A carried value can match some other mistake by chance.
  return verdicts.map((verdict) =>
    verdict.carried ? { ...verdict, suspects: verdict.suspects.filter(isPaidFor) } : verdict,
  );
}
