/** Work that pauses after each round, so that it can be spread over steps. */
export type Rounds<Result = void> = Generator<void, Result, void>;

/** One way of improving an answer. To add one, implement this and list it in `chooseMoves`. */
export interface Move<State> {
  /** The share of the work that it gets while it gains nothing. */
  readonly minShare: number;
  isReady(state: State): boolean;
  /** One turn. It must count its work in the state, and offer it only valid answers: the state checks their cost alone. */
  run(state: State): Rounds;
}
