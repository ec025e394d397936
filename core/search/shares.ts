/** The share of the work for the method that gains fastest. */
const LEADER_SHARE = 2;

interface Account {
  /** Work done, weighted by how little it was deserved. The least goes next. */
  debt: number;
  /** Both fade with each turn. */
  recentGain: number;
  recentWork: number;
}

/** Gives turns to several ways of improving, and most work to the one that has lately gained fastest. */
export class Shares {
  private readonly accounts: Account[] = [];
  private work = 1;

  /** The index of the one whose turn it is. They come in the same order each time, and one at least is ready. */
  next(isReady: boolean[]): number {
    const { accounts } = this;
    while (accounts.length < isReady.length) accounts.push({ debt: 0, recentGain: 0, recentWork: 1 });
    const ready = [...isReady.keys()].filter((index) => isReady[index]);
    const next = ready.reduce((least, other) => (accounts[other].debt < accounts[least].debt ? other : least));
    // One that is not ready saves nothing up.
    for (const other of accounts) other.debt = Math.max(other.debt, accounts[next].debt);
    return next;
  }

  book(index: number, leastShare: number, gain: number, work: number): void {
    const account = this.accounts[index];
    this.work += work;
    const fading = 0.5 ** ((8 * work) / this.work);
    account.recentGain = fading * account.recentGain + gain;
    account.recentWork = fading * account.recentWork + work;
    const fastest = Math.max(...this.accounts.map(pace), 1 / this.work);
    account.debt += work / Math.max(leastShare, (LEADER_SHARE * pace(account)) / fastest);
  }
}

function pace({ recentGain, recentWork }: Account): number {
  return recentGain / recentWork;
}
