/** Work that pauses after each round, so that it can be spread over steps. */
export type Rounds<Result = void> = Generator<void, Result, void>;

/** One way of improving an answer. To add one, implement this and list it in `chooseMoves`. */
export interface Move<State> {
  /** The share of the work that it gets while it gains nothing. */
  readonly minShare: number;
  isReady(state: State): boolean;
  /** One turn, which counts its work in the state and offers it what it finds. */
  run(state: State): Rounds;
}
