declare module "unicode-property-value-aliases-ecmascript" {
  /** For each property, the full name of each short name. */
  const aliases: ReadonlyMap<string, ReadonlyMap<string, string>>;
  export default aliases;
}
