import {
  circle,
  type Drawing,
  line,
  type Point,
  path,
  polygon,
  rectangle,
  rounded,
  sectioned,
  text,
  verticalDimension,
} from './shapes.ts';

export interface SineBarFigure {
  degrees: number;
  bar: string;
  angle: string;
  height: string;
}

const PLATE = 168;
const ROLLER = 9;
const BETWEEN_ROLLERS = 190;
/** The drawing keeps between these, so that its labels have room. */
const FLATTEST = 14;
const STEEPEST = 32;

export function drawSineBar({ degrees, bar, angle, height }: SineBarFigure): Drawing {
  const tilt = (Math.min(STEEPEST, Math.max(FLATTEST, degrees)) * Math.PI) / 180;
  /** From the centre of the lower roller: along the bar, and square to it. */
  const at = (along: number, above: number): Point => [
    rounded(48 + along * Math.cos(tilt) - above * Math.sin(tilt)),
    rounded(PLATE - ROLLER - along * Math.sin(tilt) - above * Math.cos(tilt)),
  ];
  const low = at(0, 0);
  const high = at(BETWEEN_ROLLERS, 0);
  const slipsTop = high[1] + ROLLER;
  const third = (PLATE - slipsTop) / 3;
  const end = BETWEEN_ROLLERS + 18;
  const [labelX, labelY] = at(BETWEEN_ROLLERS / 2, 50);
  return {
    width: 340,
    height: 184,
    description: `A sine bar of ${bar} mm on a surface plate. One roller stands on slip gauges. The angle is ${angle}, and the height is ${height}.`,
    shapes: [
      ...sectioned(10, PLATE, 320, 12),
      ...[0, 1, 2].map((slip) =>
        rectangle(high[0] - 14, slipsTop + slip * third, 28, third, { fill: 'light' }),
      ),
      polygon([at(-18, 4), at(end, 4), at(end, 26), at(-18, 26)], { fill: 'steel' }),
      circle(...low, ROLLER, { fill: 'paper' }),
      circle(...high, ROLLER, { fill: 'paper' }),
      ...[0, BETWEEN_ROLLERS].map((along) =>
        line(...at(along, 0), ...at(along, 44), { width: 0.6 }),
      ),
      line(...at(0, 39), ...at(BETWEEN_ROLLERS, 39), { width: 0.8 }),
      text(labelX - 6, labelY + 2, bar, { anchor: 'middle', bold: true }),
      line(...low, low[0] + 96, low[1], { width: 0.6 }),
      line(...low, ...high, { width: 0.6 }),
      path(`M${low[0] + 84} ${low[1]}A84 84 0 0 0 ${at(84, 0).join(' ')}`, { width: 0.8 }),
      text(low[0] + 90, low[1] - 5, angle, { bold: true }),
      line(high[0] + 16, slipsTop, high[0] + 40, slipsTop, { width: 0.6 }),
      ...verticalDimension(high[0] + 34, slipsTop, PLATE),
      text(high[0] + 41, (slipsTop + PLATE) / 2 + 4, height, { bold: true }),
    ],
  };
}
