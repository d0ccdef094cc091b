/** A copy that does not keep alive the whole text that it was cut from, as a slice does. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
