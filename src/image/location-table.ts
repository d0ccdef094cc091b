import type { Node } from "../compiler/syntax/tree.js";
import type { TokenPlaces } from "./token-places.js";
import type { WireWriter } from "./wire-writer.js";

export const NO_TOKEN = -1;
const NO_ROW = -1;

/** The cells of a row. Its path follows them. */
enum Cell {
  Next,
  LastToken,
  LeadToken,
  TrailToken,
  PathLength,
  Path,
}

/**
 * A file's locations, packed into one array because googleapis has 1.5 million of them. They are added in the order of
 * the descriptor and come out in buf's: sorted by span. For that, each token heads a sorted list of rows.
 */
export class LocationTable {
  readonly #places: TokenPlaces;
  #cells = new Int32Array(1 << 12);
  #used = 0;
  #heads = new Int32Array(0);
  #tokenCount = 0;
  readonly #path: number[] = [];
  #depth = 0;
  /** The last row that tied with another. All fields of an extend block share a span, and its list can be very long. */
  #tiedRow = NO_ROW;
  #tiedToken = NO_TOKEN;

  constructor(places: TokenPlaces) {
    this.#places = places;
  }

  reset(tokenCount: number): void {
    if (this.#heads.length < tokenCount) this.#heads = new Int32Array(2 * tokenCount);
    this.#heads.fill(NO_ROW, 0, tokenCount);
    this.#tokenCount = tokenCount;
    this.#used = 0;
    this.#tiedToken = NO_TOKEN;
  }

  /** Extends the current path by a field number or an index, until `leave`. */
  enter(step: number): void {
    this.#path[this.#depth++] = step;
  }

  leave(): void {
    this.#depth--;
  }

  /** Adds the current path, with the comments before `leadToken` and after `trailToken`. */
  add(first: number, last: number, leadToken: number = NO_TOKEN, trailToken: number = NO_TOKEN): void {
    const row = this.#used;
    this.#used += Cell.Path + this.#depth;
    if (this.#used > this.#cells.length) this.#grow();
    const cells = this.#cells;
    cells[row + Cell.LastToken] = last;
    cells[row + Cell.LeadToken] = leadToken;
    cells[row + Cell.TrailToken] = trailToken;
    cells[row + Cell.PathLength] = this.#depth;
    for (let step = 0; step < this.#depth; step++) cells[row + Cell.Path + step] = this.#path[step] as number;

    const places = this.#places;
    const rank = places.endRank(first, last);
    let previous = NO_ROW;
    let next = this.#heads[first] as number;
    while (next !== NO_ROW && places.endRank(first, cells[next + Cell.LastToken] as number) <= rank) {
      previous = next;
      if (cells[next + Cell.LastToken] === last) previous = this.#lastTie(first, next, row);
      next = cells[previous + Cell.Next] as number;
    }
    cells[row + Cell.Next] = next;
    if (previous === NO_ROW) this.#heads[first] = row;
    else cells[previous + Cell.Next] = row;
  }

  /** Skips ahead among the rows that have the span of `tied`, which `row` is about to join. */
  #lastTie(first: number, tied: number, row: number): number {
    const cells = this.#cells;
    const isKnown = first === this.#tiedToken && cells[this.#tiedRow + Cell.LastToken] === cells[tied + Cell.LastToken];
    const known = isKnown && this.#tiedRow !== row ? this.#tiedRow : tied;
    this.#tiedToken = first;
    this.#tiedRow = row;
    return known;
  }

  /** Adds a location one step below the current path. */
  addPart(step: number, first: number, last: number = first): void {
    this.enter(step);
    this.add(first, last);
    this.leave();
  }

  /** Adds a commented statement one step below the current path. Its trailing comment follows its `;` or `{`. */
  addStatement(step: number, { first, last }: Node, trailToken: number = last): void {
    this.enter(step);
    this.add(first, last, first, trailToken);
    this.leave();
  }

  forEach(visit: (row: number, first: number, last: number) => void): void {
    const cells = this.#cells;
    for (let token = 0; token < this.#tokenCount; token++) {
      for (let row = this.#heads[token] as number; row !== NO_ROW; row = cells[row + Cell.Next] as number) {
        visit(row, token, cells[row + Cell.LastToken] as number);
      }
    }
  }

  leadToken(row: number): number {
    return this.#cells[row + Cell.LeadToken] as number;
  }

  trailToken(row: number): number {
    return this.#cells[row + Cell.TrailToken] as number;
  }

  writePath(out: WireWriter, tag: number, row: number): void {
    const end = row + Cell.Path + (this.#cells[row + Cell.PathLength] as number);
    out.packedField(tag, this.#cells, row + Cell.Path, end);
  }

  #grow(): void {
    const grown = new Int32Array(2 * this.#used);
    grown.set(this.#cells);
    this.#cells = grown;
  }
}
