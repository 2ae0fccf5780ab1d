/** Input that has no answer, such as a class that the standard does not define. The message says why. */
export class Refusal extends Error {
  override name = 'Refusal';
}
