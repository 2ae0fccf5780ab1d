import { expect, test } from 'vitest';
import { foundIn, inShort } from './found.ts';

test.each([
  ['::Bore::Which checks a bore?{~Gap#No =Plug#Yes}', 'Which checks a bore? = Plug ~ Gap'],
  ['A plug checks a {\n~shaft\n=hole\n} quickly.', 'A plug checks a _____ quickly. = hole ~ shaft'],
  ['// A note\n$CATEGORY: top/Fits\n\nH7 is a hole.{T}', 'H7 is a hole. = True ~ False'],
  ['Holes?{~%50%H7 ~%50%K7 ~%-100%g6}', 'Holes? = H7 K7 ~ g6'],
  ['Best?{~%50%Caliper =Micrometer ~Rule}', 'Best? = Micrometer ~ Caliper ~ Rule'],
  ['An inch?{#25.4:0.05}', 'An inch? = 25.4 ±0.05'],
  ['Between?{#-0.02..0.04}', 'Between? = 0.01 ±0.03'],
  ['Exactly?{#\n=60:0\n=%50%60:2}', 'Exactly? = 60 ±0'],
  ['Match.{=Plug -> Hole =Gap -> Shaft = -> Spare}', 'Match. = Plug→Hole Gap→Shaft'],
  ['Tool?{=micrometer =mike}', 'Tool? = One of these: micrometer; mike'],
  [
    'Note: if d = 5, a 1:20 taper \\{x\\} is{=a \\= 1:4 ~b < c}',
    'Note: if d = 5, a 1:20 taper {x} is = a = 1:4 ~ b < c',
  ],
  ['[html]<p>10<sup>3</sup> &lt;b&gt;<script>x</script></p>{F}', '10³ <b> = False ~ True'],
  ['Explain.{}', 'Explain. ASKS It has no key: nothing says what a full answer holds.'],
  ['None?{~a ~b}', 'None? ASKS It has no key.'],
])('%j', (gift, read) => expect(inShort(gift)).toEqual([read]));

test('a broken question stops no other', () => {
  expect(foundIn('One?{T}\n\nTwo?{=a ~b\n\nThree?{F####Because.}')).toMatchObject([
    { question: { kind: 'own-choice' } },
    { where: 'Question 2 (line 3)', reason: expect.stringContaining('not in GIFT’s form') },
    { question: { parameters: { right: 'False', why: 'Because.' } } },
  ]);
});
