// What people call a sheet or a JSON list of links, and one of nodes. Test them on squashed names.

export const LINKS_NAME: RegExp =
  /(link|edge|span|line|cable|branche?|fib(re|er)|segment|connection|arc|pipe|circuit)s?(list)?$/;
export const NODES_NAME: RegExp = /(nodes?|vertices|sites?|buses|bus|locations?|stations?|pops|cities)(list)?$/;
