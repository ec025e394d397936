// On a new machine jest starts the largest files first. These are small and slow, and would end alone on one core.
const Sequencer = require('@jest/test-sequencer').default;

const SLOWEST = /(console|docs|graphs\.corpus|report\.corpus|sites\.corpus|spread\.matrix|room\.matrix)\.test\.ts$/;

module.exports = class extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => Number(SLOWEST.test(b.path)) - Number(SLOWEST.test(a.path)));
  }
};
