import * as biconnect from '..';

test('the entry point exports what it has promised, and nothing by accident', () => {
  expect(Object.keys(biconnect).sort()).toEqual([
    'BiconnectError',
    'createCertificate',
    'droppedPairs',
    'inspect',
    'keptPairs',
    'listLinks',
    'networkFromEdges',
    'readGraph',
    'readGraphs',
    'renderReport',
    'renderSvg',
    'solve',
    'tracePaper',
    'verify',
    'writeGraph',
    'writeLinks',
  ]);
});

test("kept and dropped pairs have the input's ids, from a solution and from a verdict", async () => {
  const { createCertificate, droppedPairs, keptPairs, networkFromEdges, solve, verify } = biconnect;
  const network = networkFromEdges([
    ['007', 7],
    [7, 'c'],
    ['007', 'c'],
    ['c', 'd'],
    ['d', '007'],
  ]);
  const solution = await solve(network);
  expect(keptPairs(network, solution)).toEqual([
    ['007', '7'],
    ['7', 'c'],
    ['c', 'd'],
    ['d', '007'],
  ]);
  expect(droppedPairs(network, verify(network, createCertificate(network, solution)))).toEqual([['007', 'c']]);
  expect(() => keptPairs(networkFromEdges([[1, 2]]), solution)).toThrow('not one of this network');
});
