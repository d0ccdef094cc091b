const reference = (id) => ({ id, place: "buf.yaml:3:7" });

/** The settings that lint and breaking share, for v2, with IDs given as plain strings and `ignoreOnly` as an object. */
export function checkConfig({ use = [], except = [], ignoreOnly = {}, ...rest }) {
  return {
    version: "v2",
    isDisabled: false,
    disableBuiltin: false,
    use: use.map(reference),
    except: except.map(reference),
    ignore: [],
    ignoreOnly: Object.entries(ignoreOnly).map(([id, paths]) => ({ rule: reference(id), paths })),
    ...rest,
  };
}
