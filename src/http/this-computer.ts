/** Whether a URL names the computer that opens it, and so is no use to a phone. */
export const namesThisComputer = (url: string): boolean =>
  /^\w+:\/\/(localhost|127\.[\d.]+|\[::1\])([:/]|$)/.test(url);
