building:
  p_delta: true
  storeys:
    - {height: 4.0 m, mass: 150 t}
    - {height: 3.5 m, mass: 150 t}
    - {height: 3.5 m, mass: 150 t}
    - {height: 3.5 m, mass: 110 t}
  frames:
    - name: A
      kind: moment
      bays: [7 m, 7 m, 7 m]
      elastic_modulus: 210 GPa
      yield_stress: 355 MPa
      hardening: 2 %
      columns: [HE400B, HE400B, HE340B, HE340B]
      beams: [IPE500, IPE500, IPE450, IPE400]
engine: native
hazard: {kind: ec8, ag: 0.35 g, ground: C}
design: {layout: [{bay: 2}], target: {added_damping: 5 %}, exponent: 0.3}
motions: {records: [{file: suite/RSN125_FRIULI.A_A-TMZ000.AT2}]}
limits: {drift_ratio: 1 %}
bounds: true
