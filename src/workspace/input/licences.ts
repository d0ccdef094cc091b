const LICENCE = /(^|\/)((UN)?LICEN[CS]E|COPYING|NOTICE)(-\w[\w.-]*|\.(md|txt|rst))?$/i;

/** Whether a file must travel with a copy of the schemas beside it. */
export function isLicence(path: string): boolean {
  return LICENCE.test(path) && !path.endsWith(".proto");
}
