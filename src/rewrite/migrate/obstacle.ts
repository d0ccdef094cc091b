import { Failure } from "../../system/failure.js";

/** Rules out one place for the new buf.yaml. It is a failure only if the configs cannot stay where they are either. */
export class Obstacle extends Failure {
  readonly reason: string;

  constructor(reason: string, remedy?: string) {
    super(`nothing was changed, as ${reason}${remedy ? `; first ${remedy}` : ""}`);
    this.reason = reason;
  }
}
