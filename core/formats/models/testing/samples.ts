/** A ring fed by a pump, a tank behind a valve, and a spur to J4. The map is in metres, and the pipes in feet. */
export const WATER = `[TITLE]
A small town
[junctions]
;ID Elev Demand
J1 10 5
J2 10 99 ;replaced below
J3 10 -2
"J 4" 10 7
[RESERVOIRS]
R 50
[TANKS]
T 60 5 0 10 20 0
[PIPES]
P1 J1 J2 328 12 100 0 Open
P2 J2 J3 328 10 110 0 CV
P3 J3 J1 464 8 120
new-1 J3 "J 4" 400 6 130 0 Open
P5 J2 J1 328 4 100 0 Closed
[PUMPS]
U R J1 POWER 5
[VALVES]
V J2 T 8 TCV 1
[DEMANDS]
J2 0.1
J2 0.2
[OPTIONS]
Units GPM
[COORDINATES]
J1 0 0
J2 100 0
J3 100 100
"J 4" 200 100
R -50 0
T 100 -50
[VERTICES]
new-1 150 130
[BACKDROP]
UNITS Meters
[END]
`;

export const CASE = `function mpc = small
%{
mpc.bus = [9];
%}
mpc.bus = [ % it's in MW
  1 3 0   0 0 0 1 1 0 110 1 1.1 0.9;
  2 1 4.5 0 0 0 1 1 0 20  1 1.1 0.9
  7, 1, -1, 0, 0, 0, 1, ... the rest follows
     1, 0, 20, 1, 1.1, 0.9;
  8 4 0   0 0 0 1 1 0 20  1 1.1 0.9;
];
mpc.branch = [
  1 2 0.1 0.2 0 Inf 0 0 0 0 1;  2 1 0.1 0.2 0 0 0 0 0 0 1;
  2 7 0.1 0.2 0 0 0 0 0 0 1;
% 1 7 0.1 0.2 0 0 0 0 0 0 1;
  1 7 0.1 0.2 0 0 0 0 0 0 0;
  7 8 0.1 0.2 0 0 0 0 0 0 1;
];
mpc.bus_name = { 'Grid'; 'St John''s'; '50% wind'; 'Spare' };
`;

export const TABLES: Record<string, Record<string, unknown>[]> = {
  bus: [110, 20, 20, 10, 20, 20].map((vn_kv, i) => ({ name: `Bus ${i}`, vn_kv, in_service: i !== 5 })),
  bus_geodata: [0, 1, 2, 3, 4].map((i) => ({ x: 8 + i / 100, y: 50 })),
  ext_grid: [
    { bus: 0, in_service: true },
    { bus: 2, in_service: false },
  ],
  load: [
    { bus: 2, p_mw: 0.1, in_service: true },
    { bus: 2, p_mw: 0.2, in_service: true },
    { bus: 2, p_mw: 9, in_service: false },
  ],
  line: [
    { from_bus: 1, to_bus: 2, length_km: 0.8, parallel: 2, in_service: true },
    { from_bus: 2, to_bus: 5, length_km: 1, parallel: 1, in_service: true },
    { from_bus: 1, to_bus: 4, length_km: 1, parallel: 1, in_service: false },
  ],
  trafo3w: [{ hv_bus: 0, mv_bus: 1, lv_bus: 3, in_service: true }],
  switch: [
    { bus: 2, element: 4, et: 'b', closed: false },
    { bus: 1, element: 0, et: 'l', closed: false },
  ],
};

/** As pandapower's to_json writes these tables. */
export function pandapowerJson(tables = TABLES): string {
  const frames = Object.entries(tables).map(([name, rows]) => {
    const split = { columns: Object.keys(rows[0]), index: rows.map((_, i) => i), data: rows.map(Object.values) };
    return [
      name,
      { _module: 'pandas.core.frame', _class: 'DataFrame', _object: JSON.stringify(split), orient: 'split' },
    ];
  });
  const net = {
    _module: 'pandapower.auxiliary',
    _class: 'pandapowerNet',
    _object: { ...Object.fromEntries(frames), sn_mva: 0 },
  };
  return JSON.stringify(net, undefined, 2).replace('"sn_mva": 0', '"sn_mva": NaN');
}
